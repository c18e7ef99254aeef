/* <curses.h>: the next one on the path, after <termios.h>, as in MINIX 2. */
#ifndef TTYKIT_CURSES_H
#define TTYKIT_CURSES_H
#pragma GCC system_header

#include <stdio.h>
#include <termios.h>
#include_next <curses.h>

#endif
