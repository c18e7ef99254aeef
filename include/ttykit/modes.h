/* The old structures and flags, apart from the names that <termios.h> also has. */

#include "char.h"

struct sgttyb {
	__ttykit_char sg_ispeed, sg_ospeed;
	__ttykit_char sg_erase, sg_kill;
	short sg_flags; /* V7's int had 16 bits */
};

struct tchars {
	__ttykit_char t_intrc, t_quitc;
	__ttykit_char t_startc, t_stopc;
	__ttykit_char t_eofc, t_brkc;
};

struct ltchars {
	__ttykit_char t_suspc, t_dsuspc;
	__ttykit_char t_rprntc, t_flushc;
	__ttykit_char t_werasc, t_lnextc;
};

/* sg_flags */
#define TANDEM   01
#define CBREAK   02
#define LCASE    04
#define CRMOD    020
#define RAW      040
#define ODDP     0100
#define EVENP    0200
#define ANYP     0300
#define NLDELAY  01400
#define TBDELAY  06000
#define CRDELAY  030000
#define VTDELAY  040000
#define BSDELAY  0100000
#define ALLDELAY 0177400

/* The local mode word */
#define LCRTBS  0x1
#define LPRTERA 0x2
#define LCRTERA 0x4
#define LTILDE  0x8
#define LMDMBUF 0x10
#define LLITOUT 0x20
#define LTOSTOP 0x40
#define LFLUSHO 0x80
#define LNOHANG 0x100
#define LRTSCTS 0x200
#define LCRTKIL 0x400
#define LPASS8  0x800
#define LCTLECH 0x1000
#define LPENDIN 0x2000
#define LDECCTQ 0x4000
#define LNOFLSH 0x8000

/* The same, as the kernel kept them above sg_flags */
#define CRTBS  0x10000
#define PRTERA 0x20000
#define CRTERA 0x40000
#define TILDE  0x80000
#define MDMBUF 0x100000
#define LITOUT 0x200000
#define NOHANG 0x1000000
#define CRTKIL 0x4000000
#define PASS8  0x8000000
#define CTLECH 0x10000000
#define DECCTQ 0x40000000
#ifndef TTYKIT_TERMIOS_H
#define TOSTOP 0x400000
#define FLUSHO 0x800000
#define PENDIN 0x20000000
#define NOFLSH 0x80000000
#endif

/* The disciplines. TTYDISC is the later name of the one that survived. */
#define OTTYDISC     0
#define NETLDISC     1
#define NTTYDISC     2
#ifndef TTYDISC
#define TTYDISC      NTTYDISC
#endif
#define TABLDISC     3
#define SLIPDISC     4
#define PPPDISC      5
#define NETGRAPHDISC 6

/* For TIOCFLUSH */
#ifndef FREAD
#define FREAD  1
#define FWRITE 2
#endif
