/* <sys/file.h>: the system's own, which on BSD has all of <fcntl.h>. */
#ifndef TTYKIT_SYS_FILE_H
#define TTYKIT_SYS_FILE_H
#pragma GCC system_header

#include_next <sys/file.h>
#include <fcntl.h>

#endif
