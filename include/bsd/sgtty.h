/* <sgtty.h> of BSD. Whoever asks for it means the old speed codes, even beside <termios.h>. */
#ifndef TTYKIT_SGTTY_H
#define TTYKIT_SGTTY_H
#pragma GCC system_header

#include <sys/ioctl.h>
#include "../ttykit/bsd-era.h"
#include "../ttykit/gtty-functions.h"

#endif
