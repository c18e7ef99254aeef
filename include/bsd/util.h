/* <util.h>: the functions for ptys. */
#ifndef TTYKIT_UTIL_H
#define TTYKIT_UTIL_H
#pragma GCC system_header

#include "../ttykit/pty-calls.h"

#endif
