/* <sgtty.h> of MINIX 1, whose flags and speeds are not quite V7's. */
#ifndef TTYKIT_SGTTY_H
#define TTYKIT_SGTTY_H
#pragma GCC system_header

#include <sys/ioctl.h>
#include "../ttykit/char.h"

struct sgttyb {
	__ttykit_char sg_ispeed, sg_ospeed;
	__ttykit_char sg_erase, sg_kill;
	int sg_flags;
};

struct tchars {
	__ttykit_char t_intrc, t_quitc;
	__ttykit_char t_startc, t_stopc;
	__ttykit_char t_eofc, t_brkc;
};

/* sg_flags. DCD can only be read. */
#define COOKED 0
#define CBREAK 02
#define CRMOD  020
#define RAW    040
#define ODDP   0100
#define EVENP  0200
#define ANYP   0300
#define BITS5  0
#define BITS6  0400
#define BITS7  01000
#define BITS8  01400
#define DCD    0100000

/* MINIX has these names for V7's programs, and no delays. */
#define NLDELAY  01400
#define TBDELAY  06000
#define CRDELAY  030000
#define VTDELAY  040000
#define BSDELAY  0100000
#define ALLDELAY 0177400

#include "../ttykit/minix-shared.h"
#include "../ttykit/gtty-functions.h"

#endif
