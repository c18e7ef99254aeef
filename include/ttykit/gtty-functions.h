/*
 * gtty and stty, for <sgtty.h>. They are weak, so that any number of files may
 * include this, a program may bring its own, and a file that calls them undeclared
 * does not get the C library's stubs.
 */
#ifndef __TTYKIT_GTTY_IOCTL
#include "libc.h"
#define __TTYKIT_GTTY_IOCTL __ttykit_libc_ioctl
#endif

#ifdef TTYKIT_GTTY_MACROS
#undef gtty
#undef stty
#endif

#ifdef __cplusplus
extern "C" {
#endif

int (gtty)(int, struct sgttyb *) __attribute__((__weak__));
int (stty)(int, const struct sgttyb *) __attribute__((__weak__));

int (gtty)(int __fd, struct sgttyb *__modes) { return __TTYKIT_GTTY_IOCTL(__fd, TIOCGETP, __modes); }
int (stty)(int __fd, const struct sgttyb *__modes) { return __TTYKIT_GTTY_IOCTL(__fd, TIOCSETP, __modes); }

#ifdef __cplusplus
}
#endif
