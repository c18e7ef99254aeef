/* <termio.h> of System V. */
#ifndef TTYKIT_TERMIO_H
#define TTYKIT_TERMIO_H
#pragma GCC system_header

#include "../ttykit/sysv-modes.h"

#endif
