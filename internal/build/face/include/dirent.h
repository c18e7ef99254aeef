/* <dirent.h>: the system's own, with the members that it has lost. See <stdio.h> for how they are reached. */
#ifndef TTYKIT_OLD_DIRENT_H
#define TTYKIT_OLD_DIRENT_H

#include_next <dirent.h>

extern int *__ttykit_member_d_namlen(struct dirent *), *__ttykit_member_dd_fd(DIR *);

#endif
