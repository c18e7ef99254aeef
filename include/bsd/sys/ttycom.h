/* <sys/ttycom.h>: the requests on terminals. */
#ifndef TTYKIT_SYS_TTYCOM_H
#define TTYKIT_SYS_TTYCOM_H
#pragma GCC system_header

#define TTYKIT_ONLY_REQUESTS
#include <sys/ioctl.h>
#undef TTYKIT_ONLY_REQUESTS

#endif
