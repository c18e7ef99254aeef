/* <ansi.h>: MINIX's way to write for both kinds of compiler. */
#ifndef TTYKIT_OLD_ANSI_H
#define TTYKIT_OLD_ANSI_H

#define _ANSI 1
#define _PROTOTYPE(function, parameters) function parameters
#define _ARGS(parameters) parameters
#define _VOIDSTAR void *
#define _VOID void
#define _CONST const
#define _VOLATILE volatile
#define _SIZET size_t

#endif
