/*
 * TIOCGETA and its kin carry BSD's struct termios, and <termios.h> declares
 * Linux's. A call that passes Linux's is given Linux's request instead. Behind
 * a cast, that one is known by its size.
 */
#if !defined TTYKIT_GETA_H && !defined __cplusplus
#define TTYKIT_GETA_H

static __inline__ unsigned __ttykit_request(unsigned __request, int __is_termios)
{
	if (!__is_termios)
		return __request;
	return __request == TIOCGETA ? TCGETS : __request == TIOCSETA ? TCSETS :
		__request == TIOCSETAW ? TCSETSW : __request == TIOCSETAF ? TCSETSF : __request;
}

#define __ttykit_untyped(arg) (__extension__ _Generic((arg), char *: (arg), void *: (arg), default: (void *)0))
#define __ttykit_is_termios(arg) \
	(__extension__ _Generic((arg), struct termios *: 1, const struct termios *: 1, \
		default: __builtin_object_size(__ttykit_untyped(arg), 1) == sizeof(struct termios)))
#define __ttykit_arguments(fd, request, arg, ...) fd, __ttykit_request(request, __ttykit_is_termios(arg)), arg
#define ioctl(...) ioctl(__ttykit_arguments(__VA_ARGS__, 0, 0))

#endif
