/* <errno.h>: the system's own, with the errors that Linux lacks. */
#ifndef TTYKIT_OLD_ERRNO_H
#define TTYKIT_OLD_ERRNO_H

#include_next <errno.h>

/* Programs have parameters and members of this name. ttykit-build finds the uses that mean the variable. */
#ifndef __TTYKIT_LIBRARY
#undef errno
extern int errno;
#endif

#define EPROCLIM 200
#define EFTYPE 201

#endif
