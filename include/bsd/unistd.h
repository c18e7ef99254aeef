/* <unistd.h>: the system's own, with BSD's process groups and ptys. */
#if __has_include(<ttykit/modes.h>) && __has_include(<bsd/unistd.h>)
/* Through the directory above, this file has the name of one of libbsd's. */
#pragma GCC system_header
#include_next <bsd/unistd.h>
#else
#ifndef TTYKIT_UNISTD_H
#define TTYKIT_UNISTD_H
#pragma GCC system_header

#undef getpgrp
#undef setpgrp
#define setpgrp __ttykit_unused_setpgrp
#include_next <unistd.h>
#undef setpgrp

#include "../ttykit/bsd-jobs.h"
#include "../ttykit/pairs-access.h"
#include "../ttykit/vdisable.h"

#endif
#endif
