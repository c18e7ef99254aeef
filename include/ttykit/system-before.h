/*
 * Comes before Linux's <sys/ioctl.h> in the directory of an old system, and
 * system-after.h after. Together they hide what belongs to Linux's termios.
 */
#include "libc-before.h"
#define termio __ttykit_libc_termio

/* K&R programs declare ioctl themselves, in ways that the C library's prototype forbids. */
#if !defined __STDC_VERSION__ && !defined __cplusplus
#define ioctl __ttykit_unused_ioctl
#endif
