/* <sys/types.h>: the system's own, with the parts of a device's number. */
#ifndef TTYKIT_OLD_SYS_TYPES_H
#define TTYKIT_OLD_SYS_TYPES_H

#include_next <sys/types.h>
#include <sys/sysmacros.h>

#ifdef __TTYKIT_MINIX /* the types that a prototype gave its short arguments */
typedef unsigned char u8_t;
typedef unsigned short u16_t;
typedef unsigned int u32_t;
typedef signed char i8_t;
typedef short i16_t;
typedef int i32_t;
typedef int U8_t, U16_t, I8_t, I16_t;
typedef u32_t U32_t;
typedef dev_t Dev_t;
typedef gid_t Gid_t;
typedef ino_t Ino_t;
typedef mode_t Mode_t;
typedef uid_t Uid_t;
#endif

#endif
