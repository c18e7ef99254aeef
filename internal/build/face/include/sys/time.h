/* <sys/time.h>: the system's own, which on BSD has all of <time.h>. */
#ifndef TTYKIT_OLD_SYS_TIME_H
#define TTYKIT_OLD_SYS_TIME_H

#include_next <sys/time.h>
#include <time.h>

#endif
