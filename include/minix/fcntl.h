/* <fcntl.h>: the system's own, with MINIX's ptys. */
#ifndef TTYKIT_FCNTL_H
#define TTYKIT_FCNTL_H
#pragma GCC system_header

#include_next <fcntl.h>
#include "../ttykit/pairs-access.h"

#endif
