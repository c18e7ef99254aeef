/* Linux's <termio.h> would be found otherwise, and does not go with this directory. */
#ifndef TTYKIT_TERMIO_H
#error "<termio.h> is System V's: use ttykit's directory sysv, or configure the program for this system"
#endif
