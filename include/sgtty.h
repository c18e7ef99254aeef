/*
 * <sgtty.h>: the terminal interface of V7 and 4.3BSD. The requests are
 * answered by ptyrun --dialect. There is no library to link.
 */
#ifndef TTYKIT_SGTTY_H
#define TTYKIT_SGTTY_H
#pragma GCC system_header

#include <sys/ioctl.h>

/* Whoever asks for this header means the old values, even beside <termios.h>. */
#include <ttykit/shared-off.h>
#include <ttykit/shared-on.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Weak, so that any number of files may include this, a program may bring its
 * own, and a file that calls them undeclared does not get the C library's stubs.
 */
int (gtty)(int, struct sgttyb *) __attribute__((__weak__));
int (stty)(int, const struct sgttyb *) __attribute__((__weak__));

int (gtty)(int __fd, struct sgttyb *__modes) { return (ioctl)(__fd, TIOCGETP, __modes); }
int (stty)(int __fd, const struct sgttyb *__modes) { return (ioctl)(__fd, TIOCSETP, __modes); }

#ifdef __cplusplus
}
#endif
#endif
