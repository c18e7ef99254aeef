/* <sys/select.h>: the system's own, with the old names of a set's structure and of its words. */
#ifndef TTYKIT_OLD_SYS_SELECT_H
#define TTYKIT_OLD_SYS_SELECT_H

#define fd_set __ttykit_system_fd_set
#include_next <sys/select.h>
#undef fd_set

typedef struct fd_set {
	union {
		long fds_bits[FD_SETSIZE / 8 / sizeof(long)];
		long __fds_bits[FD_SETSIZE / 8 / sizeof(long)]; /* for the system's macros */
	};
} fd_set;

#endif
