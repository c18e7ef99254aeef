/* <sys/termio.h>: another name for <termio.h>. */
#ifndef TTYKIT_SYS_TERMIO_H
#define TTYKIT_SYS_TERMIO_H
#pragma GCC system_header

#include <termio.h>

#endif
