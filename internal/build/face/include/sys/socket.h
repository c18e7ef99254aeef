/* <sys/socket.h>: the system's own, with an option that BSD's programs name, and that Linux refuses. */
#ifndef TTYKIT_OLD_SYS_SOCKET_H
#define TTYKIT_OLD_SYS_SOCKET_H

#include_next <sys/socket.h>

#define SO_USELOOPBACK 0x4000

#endif
