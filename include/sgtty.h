/*
 * <sgtty.h>: the terminal interface of V7 and 4.3BSD. The requests are
 * answered by ptyrun --dialect. There is no library to link.
 */
#ifndef TTYKIT_SGTTY_H
#define TTYKIT_SGTTY_H
#pragma GCC system_header

#include <sys/ioctl.h>

/* Whoever asks for this header means the old values, even beside <termios.h>. */
#include "ttykit/shared-off.h"
#include "ttykit/shared-on.h"
#ifdef TTYKIT_SPEEDS_ARE_RATES
#include "ttykit/speed-calls.h"
#endif

/* The program may have renamed ioctl, to see every request. */
#define __TTYKIT_GTTY_IOCTL (ioctl)
#include "ttykit/gtty-functions.h"

#endif
