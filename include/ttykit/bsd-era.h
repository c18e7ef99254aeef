/*
 * The names whose values changed between 4.3BSD and 4.4BSD. This is included again
 * whenever the answer may have changed, so the order of the headers does not matter.
 * A file is 4.4BSD's if it has <termios.h>, and has not asked for <sgtty.h> as well.
 */
#include "ctrl.h"
#include "speeds-off.h"
#undef TIOCGETD
#undef TIOCSETD
#undef TTYDISC

#if defined TTYKIT_TERMIOS_H && !defined TTYKIT_SGTTY_H && !defined USE_OLD_TTY
#define B0     0
#define B50    50
#define B75    75
#define B110   110
#define B134   134
#define B150   150
#define B200   200
#define B300   300
#define B600   600
#define B1200  1200
#define B1800  1800
#define B2400  2400
#define B4800  4800
#define B9600  9600
#define B19200 19200
#define B38400 38400
#define EXTA   19200
#define EXTB   38400

#define TIOCGETD 0x4004741a
#define TIOCSETD 0x8004741b
#define TTYDISC  0
#else
#include "speed-codes.h"
#ifdef TTYKIT_TERMIOS_H
#include "speed-calls.h"
#endif

#define TIOCGETD 0x40047400
#define TIOCSETD 0x80047401
#define TTYDISC  NTTYDISC
#endif
