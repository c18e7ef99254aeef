/* <sys/sockio.h>: the requests on sockets. */
#ifndef TTYKIT_SYS_SOCKIO_H
#define TTYKIT_SYS_SOCKIO_H
#pragma GCC system_header

#define TTYKIT_ONLY_REQUESTS
#include <sys/ioctl.h>
#undef TTYKIT_ONLY_REQUESTS

#endif
