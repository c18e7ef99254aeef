/* stat and chmod for the names in pairs.h. It comes after the system's <sys/stat.h>. */
#include "pairs-access.h"
#if defined TTYKIT_PAIRS_H && !defined TTYKIT_PAIRS_STAT_H && (defined __USE_ATFILE || !defined __GLIBC__)
#define TTYKIT_PAIRS_STAT_H

/* Under their own names they get the symbols that this file's struct stat goes with. */
__TTYKIT_SHARED int (stat)(const char *__restrict __path, struct stat *__restrict __info)
{
	return fstatat(__TTYKIT_CWD, __ttykit_path(__path), __info, 0);
}

__TTYKIT_SHARED int (chmod)(const char *__path, mode_t __mode) { return fchmodat(__TTYKIT_CWD, __ttykit_slave_path(__path), __mode, 0); }

#endif
