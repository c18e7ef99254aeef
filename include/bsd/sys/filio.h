/* <sys/filio.h>: the requests on any file. */
#ifndef TTYKIT_SYS_FILIO_H
#define TTYKIT_SYS_FILIO_H
#pragma GCC system_header

#define TTYKIT_ONLY_REQUESTS
#include <sys/ioctl.h>
#undef TTYKIT_ONLY_REQUESTS

#endif
