/* <utmp.h>: the system's own, with the old names of its files. */
#ifndef TTYKIT_OLD_UTMP_H
#define TTYKIT_OLD_UTMP_H

#include_next <utmp.h>

#ifdef __TTYKIT_MINIX
#define UTMP _PATH_UTMP
#define WTMP _PATH_WTMP
#endif

#endif
