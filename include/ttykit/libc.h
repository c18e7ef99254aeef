/*
 * The C library's functions that these headers call, under names of their own.
 * To include their headers would take names from programs that expect to have them.
 * None is declared with (void), since old programs may define void as int.
 */
#ifndef TTYKIT_LIBC_H
#define TTYKIT_LIBC_H

extern int __ttykit_libc_ioctl(int, unsigned long, ...) __asm__("ioctl");
extern int *__ttykit_errno() __asm__("__errno_location");

/* These two have the same numbers on every architecture. */
#define __TTYKIT_EIO    5
#define __TTYKIT_EINVAL 22

#define __ttykit_fail(errno_value) (*__ttykit_errno() = (errno_value), -1)

/* Starts a function that a program may define again, as it may one of a library. */
#define __TTYKIT_REPLACEABLE extern __inline__ __attribute__((__gnu_inline__, __always_inline__))

/* Gives its first argument. With __VA_OPT__ that chooses by whether a macro has any. */
#define __ttykit_first(first, ...) first

#endif
