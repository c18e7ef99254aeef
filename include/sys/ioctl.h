/* <sys/ioctl.h>: the system's own, and what 4.3BSD had in it. */
#ifndef TTYKIT_SYS_IOCTL_H
#define TTYKIT_SYS_IOCTL_H
#pragma GCC system_header

#include_next <sys/ioctl.h>

#include <ttykit/modes.h>
#include <ttykit/requests.h>
#ifndef TTYKIT_TERMIOS_H
#include <ttykit/shared-on.h>
#endif

#endif
