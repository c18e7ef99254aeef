/* <fcntl.h>: the system's own, with BSD's names for the two directions, and its ptys. */
#ifndef TTYKIT_FCNTL_H
#define TTYKIT_FCNTL_H
#pragma GCC system_header

#include_next <fcntl.h>
#include "../ttykit/pairs-access.h"

/* For TIOCFLUSH */
#ifndef FREAD
#define FREAD  1
#define FWRITE 2
#endif

#endif
