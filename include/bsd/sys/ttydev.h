/* <sys/ttydev.h>: the speeds. */
#ifndef TTYKIT_SYS_TTYDEV_H
#define TTYKIT_SYS_TTYDEV_H
#pragma GCC system_header

#include "../../ttykit/bsd-era.h"

#endif
