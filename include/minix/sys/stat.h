/* <sys/stat.h>: the system's own, with the old names of ptys. */
#ifndef TTYKIT_SYS_STAT_H
#define TTYKIT_SYS_STAT_H
#pragma GCC system_header

#include_next <sys/stat.h>
#include "../../ttykit/pairs-stat.h"

#endif
