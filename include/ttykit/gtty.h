/*
 * gtty and stty for a file that has the plain <sys/ioctl.h> and not <sgtty.h>, in
 * place of the C library's stubs. Such a file may use those names for anything, so
 * they are not declared. They are weak symbols, which give way to the program's own.
 */
#if !defined TTYKIT_SGTTY_H && !defined TTYKIT_NO_GTTY && !defined __cplusplus && !defined gtty && !defined stty

#define __ttykit_quote(text) #text
#define __ttykit_text(macro) __ttykit_quote(macro)

/* Each body is "return ioctl(fd, request, modes)". */
#if defined __clang__ /* whose -flto shows such a symbol to the linker, and GNU ld then never ends */
#elif defined __PIC__ && !defined __PIE__ /* a shared library, in which lld refuses such a symbol */
#elif defined __x86_64__ /* in bytes, which mean the same under -masm=intel */
#define __ttykit_body(request) \
	".byte 0xf3, 0x0f, 0x1e, 0xfa\n" /* endbr64 */ \
	".byte 0x48, 0x89, 0xf2\n"       /* mov %rsi, %rdx */ \
	".byte 0xbe\n.long " request "\n" /* mov $request, %esi */ \
	".byte 0x31, 0xc0\n"             /* xor %eax, %eax */ \
	"jmp ioctl@PLT\n"
#elif defined __i386__ /* where a call to a shared library needs the offset table in %ebx */
#define __ttykit_body(request) \
	"push %ebx\ncall 1f\n1: pop %ebx\n2: addl $_GLOBAL_OFFSET_TABLE_ + (2b - 1b), %ebx\n" \
	"sub $12, %esp\npushl 24(%esp)\npushl $" request "\npushl 28(%esp)\n" \
	"call ioctl@PLT\nadd $24, %esp\npop %ebx\nret\n"
#elif defined __aarch64__ /* where hint 34 marks a place that a pointer may lead to */
#define __ttykit_body(request) "hint 34\nmov x2, x1\nldr w1, 1f\nb ioctl\n1: .long " request "\n"
#endif

#ifndef __ttykit_body /* The rest get BSD's macros, which take more of the program's names. */
#include "gtty-macros.h"
#else

/*
 * Under GCC's -flto the linker sees the assembly only after the C library, and refuses
 * it. So it is assembled only beside this unused variable, which -flto removes. Inside
 * a function the variable is a local one, and the assembly is left out as well.
 */
char __ttykit_no_lto __attribute__((__common__, __no_reorder__, __unused__, __visibility__("hidden")));

/*
 * Unlike a definition in C, assembly is also allowed where the header is included inside
 * a function. To the linker, "gtty@@" is gtty with an empty version. To the assembler it
 * is another name, so this very file may still define a gtty of its own.
 */
#define __ttykit_define(name, request) \
	__asm__(".ifdef __ttykit_no_lto\n.ifndef " #name "\n.ifndef .L__ttykit_" #name "\n" \
		".pushsection .text.__ttykit_" #name ", \"ax\", %progbits\n.balign 4\n" \
		".weak \"" #name "@@\"\n\"" #name "@@\":\n.L__ttykit_" #name ":\n" \
		__ttykit_body(__ttykit_text(request)) ".popsection\n.endif\n.endif\n.endif");

__ttykit_define(gtty, TIOCGETP)
__ttykit_define(stty, TIOCSETP)

/*
 * A call with no declaration is an implicit one. These macros change no token of it.
 * GCC drops a warning about a name that a system header spelled. It does not drop an error.
 */
#if __GNUC__ >= 14 && defined __STDC_VERSION__
#pragma GCC diagnostic warning "-Wimplicit-function-declaration"
#endif
#define TTYKIT_GTTY_MACROS
#define gtty(...) gtty(__VA_ARGS__)
#define stty(...) stty(__VA_ARGS__)

#endif
#endif
