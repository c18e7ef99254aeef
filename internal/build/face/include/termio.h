/* <termio.h>: that of the terminal headers. */
#if defined __TTYKIT_BSD || defined __TTYKIT_MINIX
#error "<termio.h> is System V's. Use ttykit-build sysv, or configure the program for this system"
#else
#include_next <termio.h>
#endif
