/* Comes before every file. It holds only macros, since a file may have been preprocessed before. */
#pragma GCC system_header
#if defined __TTYKIT_BSD
#include "../terminal/ttykit/bsd-jobs.h"
#elif defined __TTYKIT_SYSV
#define setpgrp setsid
#endif

/* Each of MINIX's headers brought in <ansi.h>, and its compiler said how wide the types were. */
#ifdef __TTYKIT_MINIX
#include <ansi.h>
#define _EM_WSIZE 4
#define _EM_PSIZE __SIZEOF_POINTER__
#define _EM_LSIZE __SIZEOF_LONG__
#endif
