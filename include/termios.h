/*
 * <termios.h>: the system's own. This wrapper settles the names that it shares
 * with the old interface, whatever the order of inclusion: they have the old
 * values if <sgtty.h> is included, and otherwise termios's. Four names
 * that do not fit in sg_flags are always termios's.
 */
#ifndef TTYKIT_TERMIOS_H
#define TTYKIT_TERMIOS_H
#pragma GCC system_header

#include <ttykit/shared-off.h>
#undef TOSTOP
#undef FLUSHO
#undef PENDIN
#undef NOFLSH
#include_next <termios.h>

#ifdef TTYKIT_SGTTY_H
#include <ttykit/shared-off.h>
#include <ttykit/shared-on.h>
#elif defined TTYKIT_OLD_CTRL
#undef CTRL
#define CTRL(x) (x&037)
#endif

#ifdef TTYKIT_SYS_IOCTL_H
#include <ttykit/geta.h>
#endif

#endif
