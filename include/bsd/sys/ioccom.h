/* <sys/ioccom.h>: the macros that make a request's number. */
#ifndef TTYKIT_SYS_IOCCOM_H
#define TTYKIT_SYS_IOCCOM_H
#pragma GCC system_header

#define TTYKIT_ONLY_REQUESTS
#include <sys/ioctl.h>
#undef TTYKIT_ONLY_REQUESTS

#endif
