/* <sys/ioctl.h>: the system's own, and what 4.3BSD had in it. */
#ifndef TTYKIT_SYS_IOCTL_H
#define TTYKIT_SYS_IOCTL_H
#pragma GCC system_header

#include_next <sys/ioctl.h>
#include <sys/ttydefaults.h>

#include <ttykit/modes.h>
#include <ttykit/requests.h>

#ifdef TTYKIT_TERMIOS_H
#include <ttykit/geta.h>
#else
#include <ttykit/shared-on.h>
#ifndef TTYKIT_ANSI_CTRL
#include <ttykit/ctrl.h>
#endif
#endif

#endif
