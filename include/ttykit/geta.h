/*
 * TIOCGETA and its kin carry BSD's struct termios, and <termios.h> declares
 * Linux's. A call that passes Linux's is made in Linux's way instead.
 */
#ifndef TTYKIT_GETA_H
#define TTYKIT_GETA_H

/* The uses below are not the program's. See termios-named.h. */
#pragma push_macro("termios")
#ifdef __TTYKIT_GETA_KIND
#undef termios
#endif

/* The kernel's structure is the start of the library's, so these requests fit both. */
static __inline__ unsigned __ttykit_request(unsigned __request, int __is_termios)
{
	if (!__is_termios)
		return __request;
	return __request == TIOCGETA ? TCGETS : __request == TIOCSETA ? TCSETS :
		__request == TIOCSETAW ? TCSETSW : __request == TIOCSETAF ? TCSETSF : __request;
}

#if defined __cplusplus || defined TTYKIT_SPEEDS_ARE_RATES
/* Only the C library knows where its structure keeps the speeds. */
static __inline__ int __ttykit_termios_ioctl(int __fd, unsigned long __request, struct termios *__arg)
{
	switch ((unsigned)__request) {
	case TCGETS:
		return tcgetattr(__fd, __arg);
	case TCSETS:
		return tcsetattr(__fd, TCSANOW, __arg);
	case TCSETSW:
		return tcsetattr(__fd, TCSADRAIN, __arg);
	}
	return tcsetattr(__fd, TCSAFLUSH, __arg);
}
#endif

#ifdef __cplusplus
#include "geta-c++.h"
#else
#include "geta-c.h"
#endif

#pragma pop_macro("termios")
#endif
