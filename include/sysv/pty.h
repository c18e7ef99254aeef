/* <pty.h>: in place of Linux's, whose functions take Linux's struct termios. */
#ifndef TTYKIT_PTY_H
#define TTYKIT_PTY_H
#pragma GCC system_header

#include "../ttykit/pty-calls.h"

#endif
