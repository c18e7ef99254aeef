/*
 * <termios.h>: the system's own. This wrapper settles the names that it shares
 * with the old interface, whatever the order of inclusion: they have the old
 * values if <sgtty.h> is included, and otherwise termios's. Four names
 * that do not fit in sg_flags are always termios's.
 */
#ifndef TTYKIT_TERMIOS_H
#define TTYKIT_TERMIOS_H
#pragma GCC system_header

#include "ttykit/shared-off.h"
#undef TOSTOP
#undef FLUSHO
#undef PENDIN
#undef NOFLSH
#include "ttykit/libc-before.h"
#include_next <termios.h>
#ifdef CTRL
#define TTYKIT_LIBC_HAS_CTRL
#endif
#include "ttykit/libc-after.h"

#if B1200 == 1200 /* from glibc 2.42 */
#define TTYKIT_SPEEDS_ARE_RATES
#endif

#if defined TTYKIT_LIBC_HAS_CTRL || defined TTYKIT_SYS_IOCTL_H
#include "ttykit/ctrl-quoted.h"
#include "ttykit/ctrl.h"
#include "ttykit/keys.h"
#endif

#ifdef TTYKIT_SGTTY_H
#include "ttykit/shared-off.h"
#include "ttykit/shared-on.h"
#ifdef TTYKIT_SPEEDS_ARE_RATES
#include "ttykit/speed-calls.h"
#endif
#endif

#include "ttykit/termios-named.h"
#ifdef TTYKIT_SYS_IOCTL_H
#include "ttykit/geta.h"
#endif

#endif
