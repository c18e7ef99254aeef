/* <sys/resource.h>: the system's own, with BSD's names for the first and the last counter. */
#ifndef TTYKIT_OLD_SYS_RESOURCE_H
#define TTYKIT_OLD_SYS_RESOURCE_H

#include_next <sys/resource.h>

#define ru_first ru_ixrss
#define ru_last ru_nivcsw

#endif
