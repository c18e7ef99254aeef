/* <libutil.h>: FreeBSD's functions for ptys. */
#if __has_include(<ttykit/modes.h>) && __has_include(<bsd/libutil.h>)
/* Through the directory above, this file has the name of one of libbsd's. */
#pragma GCC system_header
#include_next <bsd/libutil.h>
#else
#ifndef TTYKIT_LIBUTIL_H
#define TTYKIT_LIBUTIL_H
#pragma GCC system_header

#if __has_include_next(<libutil.h>)
#include_next <libutil.h>
#endif
#include "../ttykit/pty-calls.h"

#endif
#endif
