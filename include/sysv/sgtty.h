/* <sgtty.h>: the interface of V7, which System V kept for old programs. */
#ifndef TTYKIT_SGTTY_H
#define TTYKIT_SGTTY_H
#pragma GCC system_header

#include <sys/ioctl.h>

/* NOFLSH is termio's. */
#pragma push_macro("NOFLSH")
#undef NOFLSH
#include "../ttykit/modes.h"
#pragma pop_macro("NOFLSH")

#include "../ttykit/requests.h"
#include "../ttykit/shared-off.h"
#include "../ttykit/shared-on.h"
#include "../ttykit/gtty-functions.h"

#endif
