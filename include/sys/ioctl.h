/* <sys/ioctl.h>: the system's own, and what 4.3BSD had in it. */
#ifndef TTYKIT_SYS_IOCTL_H
#define TTYKIT_SYS_IOCTL_H
#pragma GCC system_header

#include "../ttykit/libc-before.h"
#include_next <sys/ioctl.h>
#include <sys/ttydefaults.h>
#include "../ttykit/libc-after.h"
#include "../ttykit/ctrl-quoted.h"
#include "../ttykit/ctrl.h"
#include "../ttykit/keys.h"
#undef CBRK
#define CBRK 0377

#include "../ttykit/modes.h"
#include "../ttykit/requests.h"
#include "../ttykit/gtty.h"

#ifdef TTYKIT_TERMIOS_H
#include "../ttykit/geta.h"
#else
#include "../ttykit/shared-on.h"
#endif

#endif
