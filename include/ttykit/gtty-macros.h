/*
 * gtty and stty as macros, for a file that has not included <sgtty.h>, in place of the C
 * library's stubs. Such a file may use those names for variables, or define the
 * functions itself, so only calls are affected and no symbol is defined.
 */
#if !defined TTYKIT_SGTTY_H && !defined TTYKIT_NO_GTTY && !defined __cplusplus && !defined gtty && !defined stty
#define TTYKIT_GTTY_MACROS
#include "libc.h"

/* A definition of the program's own keeps its symbol. The mark keeps clang from taking a variable for it. */
#ifdef __clang__
#define __TTYKIT_SYMBOL(name) __asm__("\001" name)
#else
#define __TTYKIT_SYMBOL(name) __asm__(name)
#endif

#if __STDC_VERSION__ > 201710L
extern int __ttykit_gtty(int, struct sgttyb *) __TTYKIT_SYMBOL("gtty");
extern int __ttykit_stty(int, struct sgttyb *) __TTYKIT_SYMBOL("stty");
#define __TTYKIT_PARAMETERS (int __fd, struct sgttyb *__modes)
#else /* Without a prototype, they agree with more of what programs declare. */
extern int __ttykit_gtty() __TTYKIT_SYMBOL("gtty");
extern int __ttykit_stty() __TTYKIT_SYMBOL("stty");
#define __TTYKIT_PARAMETERS (__fd, __modes) int __fd; struct sgttyb *__modes;
#endif

__TTYKIT_REPLACEABLE int __ttykit_gtty __TTYKIT_PARAMETERS { return __ttykit_libc_ioctl(__fd, TIOCGETP, __modes); }
__TTYKIT_REPLACEABLE int __ttykit_stty __TTYKIT_PARAMETERS { return __ttykit_libc_ioctl(__fd, TIOCSETP, __modes); }

/* A call with any other number of arguments is to some other function. */
#define __ttykit_if_two(a, b, c, d, e, f, g, chosen, ...) chosen
#define __ttykit_by_count(two, other, ...) __ttykit_if_two(__VA_ARGS__, other, other, other, other, other, two, other, ~)
#define gtty(...) __ttykit_by_count(__ttykit_gtty, gtty, __VA_ARGS__)(__VA_ARGS__)
#define stty(...) __ttykit_by_count(__ttykit_stty, stty, __VA_ARGS__)(__VA_ARGS__)
#endif
