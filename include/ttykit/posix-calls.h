/*
 * The functions of <termios.h>, for an old system's structure. Each has a name of its
 * own behind a macro, so a library that the program links still gets the C library's.
 *
 * The system's header defines first:
 *	__TTYKIT_GET, __TTYKIT_SET, __TTYKIT_SET_DRAIN, __TTYKIT_SET_FLUSH	its requests
 * and, unless its structure has c_ispeed and c_ospeed:
 *	__TTYKIT_ISPEED(t), __TTYKIT_OSPEED(t)	a structure's speeds
 *	__TTYKIT_SET_ISPEED(t, speed), __TTYKIT_SET_OSPEED(t, speed)	which give 0 or -1
 */
#include "libc.h"

#ifndef __TTYKIT_ISPEED
#define __TTYKIT_ISPEED(t) ((t)->c_ispeed)
#define __TTYKIT_OSPEED(t) ((t)->c_ospeed)
#define __TTYKIT_SET_ISPEED(t, speed) ((t)->c_ispeed = (speed), 0)
#define __TTYKIT_SET_OSPEED(t, speed) ((t)->c_ospeed = (speed), 0)
#endif

#define tcgetattr   __ttykit_tcgetattr
#define tcsetattr   __ttykit_tcsetattr
#define tcflush     __ttykit_tcflush
#define tcflow      __ttykit_tcflow
#define cfgetispeed __ttykit_cfgetispeed
#define cfgetospeed __ttykit_cfgetospeed
#define cfsetispeed __ttykit_cfsetispeed
#define cfsetospeed __ttykit_cfsetospeed

#ifdef __cplusplus
extern "C" {
#endif

extern int tcdrain(int);
extern int tcsendbreak(int, int);
extern int __ttykit_libc_tcflush(int, int) __asm__("tcflush");
extern int __ttykit_libc_tcflow(int, int) __asm__("tcflow");

/* Every system has these constants in one order. Linux counts from 0. */
static __inline__ int tcflush(int __fd, int __queue) { return __ttykit_libc_tcflush(__fd, __queue - TCIFLUSH); }
static __inline__ int tcflow(int __fd, int __action) { return __ttykit_libc_tcflow(__fd, __action - TCOOFF); }

static __inline__ int tcgetattr(int __fd, struct termios *__t) { return __ttykit_libc_ioctl(__fd, __TTYKIT_GET, __t); }

static __inline__ int tcsetattr(int __fd, int __when, const struct termios *__t)
{
#ifdef TCSASOFT
	struct termios __soft;

	if (__when & TCSASOFT) {
		__soft = *__t;
		__soft.c_cflag |= CIGNORE;
		__t = &__soft;
		__when &= ~TCSASOFT;
	}
#endif
	switch (__when) {
	case TCSANOW:
		return __ttykit_libc_ioctl(__fd, __TTYKIT_SET, __t);
	case TCSADRAIN:
		return __ttykit_libc_ioctl(__fd, __TTYKIT_SET_DRAIN, __t);
	case TCSAFLUSH:
		return __ttykit_libc_ioctl(__fd, __TTYKIT_SET_FLUSH, __t);
	}
	return __ttykit_fail(__TTYKIT_EINVAL);
}

static __inline__ speed_t cfgetispeed(const struct termios *__t) { return __TTYKIT_ISPEED(__t); }
static __inline__ speed_t cfgetospeed(const struct termios *__t) { return __TTYKIT_OSPEED(__t); }
static __inline__ int cfsetispeed(struct termios *__t, speed_t __speed) { return __TTYKIT_SET_ISPEED(__t, __speed); }
static __inline__ int cfsetospeed(struct termios *__t, speed_t __speed) { return __TTYKIT_SET_OSPEED(__t, __speed); }

#ifdef __cplusplus
}
#endif

#include "later-calls.h"
