/* <sys/termio.h>: another name for <termio.h>. */
#ifndef TTYKIT_OLD_SYS_TERMIO_H
#define TTYKIT_OLD_SYS_TERMIO_H

#include <termio.h>

#endif
