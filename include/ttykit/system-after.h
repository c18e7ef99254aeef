/* See system-before.h. */
#ifdef ioctl
#undef ioctl
#ifndef TTYKIT_IOCTL_IS_A_MACRO
extern int ioctl();
#endif
#endif
#undef termio
#include "libc-after.h"
#include "libc.h"

#undef NCC
#undef TCGETA
#undef TCSETA
#undef TCSETAW
#undef TCSETAF
#undef TCGETS
#undef TCSETS
#undef TCSETSW
#undef TCSETSF
#undef TCGETS2
#undef TCSETS2
#undef TCSETSW2
#undef TCSETSF2
#undef TCGETX
#undef TCSETX
#undef TCSETXW
#undef TCSETXF
#undef TIOCGLCKTRMIOS
#undef TIOCSLCKTRMIOS
