/*
 * <termios.h>: the system's own. This wrapper settles the names that it shares
 * with the old interface, whatever the order of inclusion: they have the old
 * values if <sgtty.h> is included, and otherwise termios's.
 */
#ifndef TTYKIT_TERMIOS_H
#define TTYKIT_TERMIOS_H
#pragma GCC system_header

#include <ttykit/shared-off.h>
#include_next <termios.h>

#ifdef TTYKIT_SGTTY_H
#include <ttykit/shared-off.h>
#include <ttykit/shared-on.h>
#endif

#endif
