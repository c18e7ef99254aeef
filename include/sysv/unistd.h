/* <unistd.h>: the system's own. System V's setpgrp also gives up the terminal. */
#ifndef TTYKIT_UNISTD_H
#define TTYKIT_UNISTD_H
#pragma GCC system_header

#undef setpgrp
#include_next <unistd.h>
#define setpgrp setsid

#endif
