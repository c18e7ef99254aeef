/* <minix/minlib.h>: MINIX's additions to the C library, as far as they can work here. */
#ifndef TTYKIT_OLD_MINIX_MINLIB_H
#define TTYKIT_OLD_MINIX_MINLIB_H

extern void std_err(const char *);
extern char *itoa(int);

#endif
