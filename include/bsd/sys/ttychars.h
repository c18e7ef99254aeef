/* <sys/ttychars.h>: all the special characters of 4.3BSD in one structure. */
#ifndef TTYKIT_SYS_TTYCHARS_H
#define TTYKIT_SYS_TTYCHARS_H
#pragma GCC system_header

#include <sys/ttydefaults.h>
#include "../../ttykit/char.h"

struct ttychars {
	__ttykit_char tc_erase, tc_kill;
	__ttykit_char tc_intrc, tc_quitc, tc_startc, tc_stopc, tc_eofc, tc_brkc;
	__ttykit_char tc_suspc, tc_dsuspc, tc_rprntc, tc_flushc, tc_werasc, tc_lnextc;
};

#endif
