/*
 * <curses.h>: the next one on the path, after the old terminal interface, as in 4.3BSD.
 * ncurses also gets the variables in which the old library kept the terminal's modes.
 */
#ifndef TTYKIT_CURSES_H
#define TTYKIT_CURSES_H
#pragma GCC system_header

#include <stdio.h>
#include <sys/ioctl.h>
#include_next <curses.h>

#if defined NCURSES_VERSION && !defined __cplusplus
#if !defined __STDC_VERSION__ && !defined reg /* Only K&R programs expect to lose this name. */
#define reg register
#endif
#ifndef SGTTY
typedef struct sgttyb SGTTY;
#endif

__attribute__((__weak__)) int _tty_ch = 1;

/* What the program has, and what the terminal had when that was fetched. */
__attribute__((__weak__)) struct sgttyb __ttykit_tty_modes[2];

/* _tty follows the terminal, but keeps a change that the program has yet to set. */
static __inline__ struct sgttyb *__ttykit_tty()
{
	struct sgttyb __now;

	if (__ttykit_libc_ioctl(_tty_ch, TIOCGETP, &__now) == 0 && __builtin_memcmp(&__now, &__ttykit_tty_modes[1], sizeof __now))
		__ttykit_tty_modes[0] = __ttykit_tty_modes[1] = __now;
	return &__ttykit_tty_modes[0];
}
#define _tty (*__ttykit_tty())
#endif

#endif
