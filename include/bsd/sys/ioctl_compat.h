/* <sys/ioctl_compat.h>: where 4.4BSD kept the old interface. */
#ifndef TTYKIT_SYS_IOCTL_COMPAT_H
#define TTYKIT_SYS_IOCTL_COMPAT_H
#pragma GCC system_header

#include <sys/ioctl.h>

#endif
