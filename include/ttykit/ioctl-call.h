/* What the old systems' ioctl does that Linux's does not, and that only the calling program can know or do. */
#ifndef __cplusplus
#include "pointee.h"

extern int __ttykit_libc_fcntl(int, int, ...) __asm__("fcntl");
#ifdef __mips__
#define __TTYKIT_SETOWN 24
#define __TTYKIT_GETOWN 23
#else
#define __TTYKIT_SETOWN 8
#define __TTYKIT_GETOWN 9
#endif

static __inline__ int __ttykit_ioctl(int __is_long, int __fd, unsigned long __request, ...)
{
	__builtin_va_list __rest;
	void *__arg;
	int __number;

	__builtin_va_start(__rest, __request);
	__arg = __builtin_va_arg(__rest, void *);
	__builtin_va_end(__rest);
	/* A long was as wide as an int on the VAX, and is what 2.11BSD fills. */
	if (__is_long && (__request == FIONREAD || __request == TIOCOUTQ)) {
		if (__ttykit_libc_ioctl(__fd, __request, &__number) < 0)
			return -1;
		*(long *)__arg = __number;
		return 0;
	}
#ifdef FIOSETOWN
	/* Linux has these two only for sockets. */
	if (__request == FIOSETOWN)
		return __ttykit_libc_fcntl(__fd, __TTYKIT_SETOWN, *(int *)__arg);
	if (__request == FIOGETOWN) {
		*(int *)__arg = __ttykit_libc_fcntl(__fd, __TTYKIT_GETOWN);
		return *(int *)__arg == -1 ? -1 : 0;
	}
#endif
	return __ttykit_libc_ioctl(__fd, __request, __arg);
}

#define __ttykit_is_long(arg) \
	(__extension__ _Generic(arg, long *: 1, unsigned long *: 1, default: __ttykit_has_size(arg, sizeof(long))))
#define __ttykit_call(fd, request, ...) \
	__ttykit_ioctl(__ttykit_is_long(__ttykit_argument(__VA_ARGS__)), fd, request, __VA_OPT__(__VA_ARGS__, ) 0)
/* With no arguments it is a declaration. */
#define ioctl(...) __ttykit_first(__VA_OPT__(__ttykit_call, ) __ttykit_declared_ioctl, ~)(__VA_ARGS__)
#endif
