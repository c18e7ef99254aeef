/* <sys/cdefs.h>: the system's own, with the macros of 4.4BSD and its heirs. */
#ifndef TTYKIT_OLD_SYS_CDEFS_H
#define TTYKIT_OLD_SYS_CDEFS_H

#if __has_include_next(<sys/cdefs.h>)
#include_next <sys/cdefs.h>
#endif

#ifndef __P
#define __P(parameters) parameters
#endif
#ifdef __GLIBC__ /* musl's structures have members of this name */
#define __unused __attribute__((__unused__))
#endif
#define __dead
#define __pure
#define __dead2 __attribute__((__noreturn__))
#define __printflike(format, first) __attribute__((__format__(__printf__, format, first)))
#define __FBSDID(text) struct __ttykit_id
#define __RCSID(text) struct __ttykit_id
#define __SCCSID(text) struct __ttykit_id
#define __COPYRIGHT(text) struct __ttykit_id

#endif
