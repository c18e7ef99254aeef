/* <setjmp.h>: the system's own. BSD's setjmp also saved the mask of signals, and so does glibc's function. */
#ifndef TTYKIT_OLD_SETJMP_H
#define TTYKIT_OLD_SETJMP_H

#include_next <setjmp.h>

#ifdef __TTYKIT_BSD
#undef setjmp
#endif

#endif
