/* <termios.h> of MINIX 2 and 3. A speed is a code, and is not in c_cflag. */
#ifndef TTYKIT_TERMIOS_H
#define TTYKIT_TERMIOS_H
#pragma GCC system_header

#include <sys/ioctl.h>

typedef unsigned short tcflag_t;
typedef unsigned char cc_t;
typedef unsigned int speed_t;

#define NCCS 20

struct termios {
	tcflag_t c_iflag, c_oflag, c_cflag, c_lflag;
	speed_t c_ispeed, c_ospeed;
	cc_t c_cc[NCCS];
};

#include "../ttykit/shared-off.h"

/* c_cc */
#define VEOF     0
#define VEOL     1
#define VERASE   2
#define VINTR    3
#define VKILL    4
#define VMIN     5
#define VQUIT    6
#define VTIME    7
#define VSUSP    8
#define VSTART   9
#define VSTOP    10
#define VREPRINT 11
#define VLNEXT   12
#define VDISCARD 13

#include "../ttykit/vdisable.h"

/* c_iflag */
#define BRKINT    0x1
#define ICRNL     0x2
#define IGNBRK    0x4
#define IGNCR     0x8
#define IGNPAR    0x10
#define INLCR     0x20
#define INPCK     0x40
#define ISTRIP    0x80
#define IXOFF     0x100
#define IXON      0x200
#define PARMRK    0x400
#define IXANY     0x800
#define SCANCODES 0x1000

/* c_oflag */
#define OPOST  0x1
#define ONLCR  0x2
#define XTABS  0x4
#define ONOEOT 0x8

/* c_cflag */
#define CLOCAL 0x1
#define CREAD  0x2
#define CSIZE  0xc
#define CS5    0
#define CS6    0x4
#define CS7    0x8
#define CS8    0xc
#define CSTOPB 0x10
#define HUPCL  0x20
#define PARENB 0x40
#define PARODD 0x80

/* c_lflag */
#define ECHO    0x1
#define ECHOE   0x2
#define ECHOK   0x4
#define ECHONL  0x8
#define ICANON  0x10
#define IEXTEN  0x20
#define ISIG    0x40
#define NOFLSH  0x80
#define TOSTOP  0x100
#define LFLUSHO 0x200

/* c_ispeed and c_ospeed */
#define B0      0
#define B50     0x1000
#define B75     0x2000
#define B110    0x3000
#define B134    0x4000
#define B150    0x5000
#define B200    0x6000
#define B300    0x7000
#define B600    0x8000
#define B1200   0x9000
#define B1800   0xa000
#define B2400   0xb000
#define B4800   0xc000
#define B9600   0xd000
#define B19200  0xe000
#define B38400  0xf000
#define B57600  0x100
#define B115200 0x200

/* The arguments of tcsetattr, tcflush and tcflow */
#define TCSANOW   1
#define TCSADRAIN 2
#define TCSAFLUSH 3
#define TCIFLUSH  1
#define TCOFLUSH  2
#define TCIOFLUSH 3
#define TCOOFF    1
#define TCOON     2
#define TCIOFF    3
#define TCION     4

/* The settings of a new terminal */
#define TINPUT_DEF  (BRKINT | ICRNL | IXON | IXANY)
#define TOUTPUT_DEF (OPOST | ONLCR)
#define TCTRL_DEF   (CREAD | CS8 | HUPCL)
#define TLOCAL_DEF  (ISIG | IEXTEN | ICANON | ECHO | ECHOE)
#define TSPEED_DEF   B9600
#define TEOF_DEF     004
#define TEOL_DEF     _POSIX_VDISABLE
#define TERASE_DEF   010
#define TINTR_DEF    0177
#define TKILL_DEF    025
#define TMIN_DEF     1
#define TQUIT_DEF    034
#define TSTART_DEF   021
#define TSTOP_DEF    023
#define TSUSP_DEF    032
#define TTIME_DEF    0
#define TREPRINT_DEF 022
#define TLNEXT_DEF   026
#define TDISCARD_DEF 017

#define __TTYKIT_GET       TCGETS
#define __TTYKIT_SET       TCSETS
#define __TTYKIT_SET_DRAIN TCSETSW
#define __TTYKIT_SET_FLUSH TCSETSF
#include "../ttykit/posix-calls.h"

#ifdef TTYKIT_SGTTY_H
#include "../ttykit/minix-shared.h"
#endif

#endif
