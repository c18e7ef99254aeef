/* <sys/ioctl.h> of System V. The requests that carry settings are in <termio.h>. */
#ifndef TTYKIT_SYS_IOCTL_H
#define TTYKIT_SYS_IOCTL_H
#pragma GCC system_header

#define _SYS_TTYDEFAULTS_H_ /* which keeps BSD's names out of Linux's header */
#define TTYKIT_IOCTL_IS_A_MACRO /* see ioctl-call.h */
#include "../../ttykit/system-before.h"
#include_next <sys/ioctl.h>
#include "../../ttykit/system-after.h"
#include "../../ttykit/ioctl-call.h"

#endif
