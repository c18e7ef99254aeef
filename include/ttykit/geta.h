/*
 * TIOCGETA and its kin carry BSD's struct termios, and <termios.h> declares
 * Linux's. A call that passes Linux's is made in Linux's way instead.
 */
#ifndef TTYKIT_GETA_H
#define TTYKIT_GETA_H
#include "libc.h"

/* Only the C library knows where its structure keeps the speeds. */
static __inline__ int __ttykit_ioctl(int __is_termios, int __fd, unsigned long __request, ...)
{
	__builtin_va_list __rest;
	struct termios *__arg;

	__builtin_va_start(__rest, __request);
	__arg = (struct termios *)__builtin_va_arg(__rest, void *);
	__builtin_va_end(__rest);
	switch (__is_termios ? (unsigned)__request : 0) {
	case TIOCGETA:
		return tcgetattr(__fd, __arg);
	case TIOCSETA:
		return tcsetattr(__fd, TCSANOW, __arg);
	case TIOCSETAW:
		return tcsetattr(__fd, TCSADRAIN, __arg);
	case TIOCSETAF:
		return tcsetattr(__fd, TCSAFLUSH, __arg);
	}
	return (ioctl)(__fd, __request, __arg);
}

#ifdef __cplusplus
#include "geta-c++.h"
#else
#include "pointee.h"

#define __ttykit_is_termios(arg) \
	(__extension__ _Generic(arg, struct termios *: 1, const struct termios *: 1, \
		default: __ttykit_has_size(arg, sizeof(struct termios))))

#ifdef TTYKIT_SPEEDS_ARE_RATES
#define __ttykit_call(fd, request, ...) \
	__ttykit_ioctl(__ttykit_is_termios(__ttykit_argument(__VA_ARGS__)), fd, request, __VA_OPT__(__VA_ARGS__, ) 0)
#else
/*
 * Here the kernel's structure is the start of the library's, so only the request
 * need change. That also leaves a call such as ops->ioctl(...) as it is.
 */
static __inline__ unsigned __ttykit_request(unsigned __request, int __is_termios)
{
	if (!__is_termios)
		return __request;
	return __request == TIOCGETA ? TCGETS : __request == TIOCSETA ? TCSETS :
		__request == TIOCSETAW ? TCSETSW : __request == TIOCSETAF ? TCSETSF : __request;
}

#define __ttykit_call(fd, request, ...) \
	ioctl(fd, __ttykit_request(request, __ttykit_is_termios(__ttykit_argument(__VA_ARGS__))) __VA_OPT__(, ) __VA_ARGS__)
#endif
#define ioctl(...) __ttykit_call(__VA_ARGS__)

#endif
#endif
