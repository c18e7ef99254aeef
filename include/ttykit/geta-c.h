/*
 * geta.h's choice in C. The macro changes only the request of a call, so that
 * ops->ioctl(...) still calls the member.
 */
#include "pointee.h"

#define __ttykit_is_termios(arg) \
	(__extension__ _Generic(arg, struct termios *: 1, const struct termios *: 1, \
		default: __ttykit_has_size(arg, sizeof(struct termios))))

/* A call with fewer than three arguments passes no structure, and stays as it is. */
#define __ttykit_same(...) __VA_ARGS__
#define __ttykit_changed(fd, request, ...) fd, __ttykit_choose(request, __ttykit_is_termios((__VA_ARGS__))), __VA_ARGS__
#define __ttykit_if_third(a, b, ...) __ttykit_first(__VA_OPT__(__ttykit_changed, ) __ttykit_same, ~)
#define __ttykit_if_second(a, ...) __ttykit_first(__VA_OPT__(__ttykit_if_third(a, __VA_ARGS__), ) __ttykit_same, ~)
#define __ttykit_arguments(...) __ttykit_if_second(__VA_ARGS__)(__VA_ARGS__)

#ifndef TTYKIT_SPEEDS_ARE_RATES
#define __ttykit_choose __ttykit_request
#define ioctl(...) ioctl(__ttykit_arguments(__VA_ARGS__))
#else
/*
 * Here the speeds lie beyond the kernel's structure, so a function of ours has to make
 * the call. Every later use of the name ioctl is renamed alike, members included.
 */

/* The request that this thread's call is about to make for the library's structure, or 0. */
static __thread unsigned __ttykit_chosen __attribute__((__unused__));

static __inline__ unsigned __ttykit_choose(unsigned __request, int __is_termios)
{
	unsigned __linux_request = __ttykit_request(__request, __is_termios);

	__ttykit_chosen = __linux_request == __request ? 0 : __linux_request;
	return __linux_request;
}

static __inline__ int __ttykit_ioctl(int __fd, unsigned long __request, ...)
{
	__builtin_va_list __rest;
	struct termios *__arg;
	int __is_termios = __ttykit_chosen && __ttykit_chosen == __request;

	__ttykit_chosen = 0;
	__builtin_va_start(__rest, __request);
	__arg = __builtin_va_arg(__rest, struct termios *);
	__builtin_va_end(__rest);
	return __is_termios ? __ttykit_termios_ioctl(__fd, __request, __arg) : (ioctl)(__fd, __request, __arg);
}

#undef ioctl
#define ioctl __ttykit_ioctl
#define __ttykit_ioctl(...) __ttykit_ioctl(__ttykit_arguments(__VA_ARGS__))
#endif
