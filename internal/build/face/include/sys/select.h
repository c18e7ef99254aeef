/* <sys/select.h>: the system's own, with the old name of a set's words. */
#ifndef TTYKIT_OLD_SYS_SELECT_H
#define TTYKIT_OLD_SYS_SELECT_H

#include_next <sys/select.h>

static __inline__ long (*__ttykit_member_fds_bits(fd_set *__set))[sizeof(fd_set) / sizeof(long)] { return (void *)__set; }

#endif
