/* <unistd.h>: the system's own, with MINIX's ptys and its way to turn a character off. */
#ifndef TTYKIT_UNISTD_H
#define TTYKIT_UNISTD_H
#pragma GCC system_header

#include_next <unistd.h>
#include "../ttykit/pairs-access.h"
#include "../ttykit/vdisable.h"

#endif
