/*
 * What an argument of ioctl points to, in C. Behind a cast to char * or void *, a
 * variable is known by its size. The argument is not evaluated, and may have commas
 * in it, as a compound literal does.
 */
#ifndef TTYKIT_POINTEE_H
#define TTYKIT_POINTEE_H
#include "libc.h"

#define __ttykit_untyped(arg) _Generic(arg, char *: arg, void *: arg, default: (void *)0)
#define __ttykit_has_size(arg, size) (__builtin_object_size(__ttykit_untyped(arg), 1) == size)

/* The third argument in brackets, or 0 if there is none. */
#define __ttykit_argument(...) __ttykit_first(__VA_OPT__((__VA_ARGS__), ) (0), ~)

#endif
