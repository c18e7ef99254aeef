/* <varargs.h>: further arguments, as words that follow each other. ttykit-build lays them out so. */
#ifndef TTYKIT_OLD_VARARGS_H
#define TTYKIT_OLD_VARARGS_H

#define __need___va_list
#include <stdarg.h>
#undef va_start
#undef va_arg
#undef va_end

#define _VA_LIST_DEFINED /* or <stdio.h> would define it again */
#define _VA_LIST
#define __DEFINED_va_list
#define va_list __ttykit_va_list
typedef char *va_list;

#define __va_size(type) ((sizeof(type) + sizeof(long) - 1) / sizeof(long) * sizeof(long))
#define va_dcl long va_alist;
#define va_start(list) ((list) = (char *)&va_alist)
#define va_arg(list, type) (*(type *)(((list) += __va_size(type)) - __va_size(type)))
#define va_end(list)

#ifndef __i386__ /* where the C library's list is the same */
#define vprintf __ttykit_vprintf
#define vfprintf __ttykit_vfprintf
#define vsprintf __ttykit_vsprintf
#endif

#endif
