/*
 * <sys/ioctl.h> of 4.3BSD, 2.11BSD, 4.4BSD and FreeBSD. The requests that Linux has with
 * the same meaning keep Linux's numbers. The others are answered by ptyrun --dialect.
 */
#ifndef TTYKIT_SYS_IOCTL_H
#define TTYKIT_SYS_IOCTL_H
#pragma GCC system_header

#define TTYKIT_IOCTL_IS_A_MACRO /* see ioctl-call.h */
#include "../../ttykit/system-before.h"
#include_next <sys/ioctl.h>
#include "../../ttykit/system-after.h"
#undef TCSBRK
#undef TCSBRKP
#undef TCXONC
#undef TCFLSH

#include "../../ttykit/requests.h"
#define TIOCEXT    0x80047460
#define TIOCUCNTL  0x80047466
#define TIOCREMOTE 0x80047469
#define UIOCCMD(n) (0x20007500 | (n))
#define OTIOCGETD  0x40047400
#define OTIOCSETD  0x80047401

/* FreeBSD's */
#define TIOCSTAT       0x20007465
#define TIOCGDRAINWAIT 0x40047456
#define TIOCSDRAINWAIT 0x80047457
#define TIOCMGDTRWAIT  0x4004745a
#define TIOCMSDTRWAIT  0x8004745b
#define TIOCM_DCD      TIOCM_CD

/* NetBSD's */
#define TIOCGFLAGS       0x4004745d
#define TIOCSFLAGS       0x8004745c
#define TIOCFLAG_SOFTCAR 0x1
#define TIOCFLAG_CLOCAL  0x2
#define TIOCFLAG_CRTSCTS 0x4
#define TIOCFLAG_MDMBUF  0x8
#define TIOCFLAG_CDTRCTS 0x10

#if defined FIOSETOWN
#elif defined __mips__
#define FIOSETOWN 0x8004667c
#define FIOGETOWN 0x4004667b
#else
#define FIOSETOWN 0x8901
#define FIOGETOWN 0x8903
#endif

/* Sun's name for the window's size. */
struct ttysize {
	unsigned short ts_lines, ts_cols;
	unsigned short ts_xxx, ts_yyy;
};
#define TIOCGSIZE TIOCGWINSZ
#define TIOCSSIZE TIOCSWINSZ

#define TABLDISC     3
#define SLIPDISC     4
#define PPPDISC      5
#define NETGRAPHDISC 6

#include <sys/ttydefaults.h>
#include "../../ttykit/bsd-era.h"
#include "../../ttykit/ioctl-call.h"
#include "../../ttykit/bsd-jobs.h"
#include "../../ttykit/pairs.h"
#endif

#ifndef FIONREAD /* see <termios.h> */
#pragma pop_macro("FIONREAD")
#endif

/* <termios.h> brings in the requests, but not the old interface and its many short names. */
#if !defined TTYKIT_ONLY_REQUESTS && !defined TTYKIT_OLD_INTERFACE
#define TTYKIT_OLD_INTERFACE
#pragma GCC system_header
#include "../../ttykit/modes.h"
#define RTSCTS 0x2000000
#define LKOI   0 /* the Cyrillic mode of 4.3BSD-Quasijarus, which is never on here */
#include "../../ttykit/shared-on.h"
#include "../../ttykit/bsd-era.h"
#include "../../ttykit/gtty-macros.h"
#include <sys/ttychars.h>
#endif
