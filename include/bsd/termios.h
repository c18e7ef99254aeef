/* <termios.h> of 4.4BSD and FreeBSD. A speed is the rate itself, and is not in c_cflag. */
#ifndef TTYKIT_TERMIOS_H
#define TTYKIT_TERMIOS_H
#pragma GCC system_header

#include <sys/types.h>

/* Programs test for FIONREAD, and on BSD this header does not have it. <sys/ioctl.h> gives it back. */
#ifndef TTYKIT_SYS_IOCTL_H
#define TTYKIT_ONLY_REQUESTS
#include <sys/ioctl.h>
#undef TTYKIT_ONLY_REQUESTS
#pragma push_macro("FIONREAD")
#undef FIONREAD
#endif

typedef unsigned int tcflag_t;
typedef unsigned char cc_t;
typedef unsigned int speed_t;

#define NCCS 20

struct termios {
	tcflag_t c_iflag, c_oflag, c_cflag, c_lflag;
	cc_t c_cc[NCCS];
	speed_t c_ispeed, c_ospeed;
};

/* c_cc */
#define VEOF     0
#define VEOL     1
#define VEOL2    2
#define VERASE   3
#define VWERASE  4
#define VKILL    5
#define VREPRINT 6
#define VERASE2  7
#define VINTR    8
#define VQUIT    9
#define VSUSP    10
#define VDSUSP   11
#define VSTART   12
#define VSTOP    13
#define VLNEXT   14
#define VDISCARD 15
#define VMIN     16
#define VTIME    17
#define VSTATUS  18

#include "../ttykit/vdisable.h"
#define CCEQ(value, c) ((c) == (value) && (value) != _POSIX_VDISABLE)

/* c_iflag */
#define IGNBRK  0x1
#define BRKINT  0x2
#define IGNPAR  0x4
#define PARMRK  0x8
#define INPCK   0x10
#define ISTRIP  0x20
#define INLCR   0x40
#define IGNCR   0x80
#define ICRNL   0x100
#define IXON    0x200
#define IXOFF   0x400
#define IXANY   0x800
#define IMAXBEL 0x2000
#define IUTF8   0x4000

/* c_oflag */
#define OPOST  0x1
#define ONLCR  0x2
#define OXTABS 0x4
#define TABDLY 0x4
#define TAB0   0
#define TAB3   0x4
#define ONOEOT 0x8
#define OCRNL  0x10
#define ONOCR  0x20
#define ONLRET 0x40

/* c_cflag */
#define CIGNORE    0x1
#define CSIZE      0x300
#define CS5        0
#define CS6        0x100
#define CS7        0x200
#define CS8        0x300
#define CSTOPB     0x400
#define CREAD      0x800
#define PARENB     0x1000
#define PARODD     0x2000
#define HUPCL      0x4000
#define CLOCAL     0x8000
#define CCTS_OFLOW 0x10000
#define CRTS_IFLOW 0x20000
#define CRTSCTS    0x30000
#define CDTR_IFLOW 0x40000
#define CDSR_OFLOW 0x80000
#define CCAR_OFLOW 0x100000
#define MDMBUF     0x100000
#define CNO_RTSDTR 0x200000

/* c_lflag. Those that sg_flags has too have the same values there. */
#define ECHOKE     0x1
#define ECHOE      0x2
#define ECHOK      0x4
#define ECHO       010
#define ECHONL     0x10
#define ECHOPRT    0x20
#define ECHOCTL    0x40
#define ISIG       0x80
#define ICANON     0x100
#define ALTWERASE  0x200
#define IEXTEN     0x400
#define EXTPROC    0x800
#define TOSTOP     0x400000
#define FLUSHO     0x800000
#define NOKERNINFO 0x2000000
#define PENDIN     0x20000000
#define NOFLSH     0x80000000

/* The speeds that have no old code. The others are in bsd-era.h. */
#define B7200    7200
#define B14400   14400
#define B28800   28800
#define B57600   57600
#define B76800   76800
#define B115200  115200
#define B230400  230400
#define B460800  460800
#define B500000  500000
#define B921600  921600
#define B1000000 1000000
#define B1500000 1500000
#define B2000000 2000000
#define B2500000 2500000
#define B3000000 3000000
#define B3500000 3500000
#define B4000000 4000000

/* The arguments of tcsetattr, tcflush and tcflow */
#define TCSANOW   0
#define TCSADRAIN 1
#define TCSAFLUSH 2
#define TCSASOFT  0x10
#define TCIFLUSH  1
#define TCOFLUSH  2
#define TCIOFLUSH 3
#define TCOOFF    1
#define TCOON     2
#define TCIOFF    3
#define TCION     4

#define __TTYKIT_GET       TIOCGETA
#define __TTYKIT_SET       TIOCSETA
#define __TTYKIT_SET_DRAIN TIOCSETAW
#define __TTYKIT_SET_FLUSH TIOCSETAF
#include "../ttykit/posix-calls.h"
#include "../ttykit/bsd-era.h"
#include <sys/ttydefaults.h>
#include "../ttykit/freebsd-calls.h"

#endif
