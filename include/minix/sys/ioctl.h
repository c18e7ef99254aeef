/*
 * <sys/ioctl.h> of MINIX. The requests that Linux has with the same meaning keep Linux's
 * numbers. The others are answered by ptyrun --dialect.
 */
#ifndef TTYKIT_SYS_IOCTL_H
#define TTYKIT_SYS_IOCTL_H
#pragma GCC system_header

#define _SYS_TTYDEFAULTS_H_ /* which keeps BSD's names out of Linux's header */
#include "../../ttykit/system-before.h"
#include_next <sys/ioctl.h>
#include "../../ttykit/system-after.h"
#undef TCSBRK
#undef TCSBRKP
#undef TCXONC
#undef TCFLSH
#undef FIONREAD /* which portable programs take as a sign of BSD */
#undef TIOCGETP
#undef TIOCSETP
#undef TIOCSETN
#undef TIOCGETC
#undef TIOCSETC

#define TCGETS    0x40245408
#define TCSETS    0x80245409
#define TCSETSW   0x8024540a
#define TCSETSF   0x8024540b
#define TIOCGETP  0x40087401
#define TIOCSETP  0x80087402
#define TIOCGETC  0x7412
#define TIOCSETC  0x7411
#define TIOCFLUSH 0x7410

#include "../../ttykit/pairs.h"

#endif
