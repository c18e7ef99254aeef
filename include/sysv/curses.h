/* <curses.h>: the next one on the path, after <termio.h>, as in System V. */
#ifndef TTYKIT_CURSES_H
#define TTYKIT_CURSES_H
#pragma GCC system_header

#include <stdio.h>
#include <termio.h>
#include_next <curses.h>

#endif
