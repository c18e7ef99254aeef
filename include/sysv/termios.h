/* <termios.h> of System V Release 4. It adds to <termio.h>, and has the same slots. */
#ifndef TTYKIT_TERMIOS_H
#define TTYKIT_TERMIOS_H
#pragma GCC system_header

#include "../ttykit/sysv-modes.h"

typedef unsigned int tcflag_t;
typedef unsigned char cc_t;
typedef unsigned int speed_t;

#define NCCS 19

struct termios {
	tcflag_t c_iflag, c_oflag, c_cflag, c_lflag;
	cc_t c_cc[NCCS];
};

#define TCGETS  0x4024540d
#define TCSETS  0x8024540e
#define TCSETSW 0x8024540f
#define TCSETSF 0x80245410

/* c_cc */
#define VSTART   8
#define VSTOP    9
#define VSUSP    10
#define VDSUSP   11
#define VREPRINT 12
#define VDISCARD 13
#define VWERASE  14
#define VLNEXT   15

#ifndef _POSIX_VDISABLE
#define _POSIX_VDISABLE 0
#endif
#define CSUSP   032
#define CDSUSP  031
#define CRPRNT  022
#define CFLUSH  017
#define CWERASE 027
#define CLNEXT  026

/* c_iflag, c_oflag and c_cflag */
#define IMAXBEL 020000
#ifndef XTABS
#define XTABS   TAB3
#endif
#define CRTSCTS 020000000000

/* c_lflag */
#define TOSTOP  0400
#define ECHOCTL 01000
#define ECHOPRT 02000
#define ECHOKE  04000
#define FLUSHO  020000
#define PENDIN  040000
#define IEXTEN  0100000

/* The arguments of tcsetattr, tcflush and tcflow */
#define TCSANOW   0x540e
#define TCSADRAIN 0x540f
#define TCSAFLUSH 0x5410
#define TCIFLUSH  0
#define TCOFLUSH  1
#define TCIOFLUSH 2
#define TCOOFF    0
#define TCOON     1
#define TCIOFF    2
#define TCION     3

#define __TTYKIT_GET       TCGETS
#define __TTYKIT_SET       TCSETS
#define __TTYKIT_SET_DRAIN TCSETSW
#define __TTYKIT_SET_FLUSH TCSETSF
/* There is one speed, for both directions. An input speed of 0 leaves it as it is. */
#define __TTYKIT_ISPEED(t) ((t)->c_cflag & CBAUD)
#define __TTYKIT_OSPEED(t) ((t)->c_cflag & CBAUD)
#define __TTYKIT_SET_ISPEED(t, speed) ((speed) ? __TTYKIT_SET_OSPEED(t, speed) : 0)
#define __TTYKIT_SET_OSPEED(t, speed) \
	((speed) > CBAUD ? __ttykit_fail(__TTYKIT_EINVAL) : ((t)->c_cflag = ((t)->c_cflag & ~CBAUD) | (speed), 0))
#include "../ttykit/posix-calls.h"

#endif
