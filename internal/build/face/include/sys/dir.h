/* <sys/dir.h>: BSD's directories, which are read by readdir, or else the records of V7's. */
#ifndef TTYKIT_OLD_SYS_DIR_H
#define TTYKIT_OLD_SYS_DIR_H

#ifdef __TTYKIT_BSD
#include <dirent.h>
#define direct dirent
#define DIRSIZ(entry) ((entry)->d_reclen)
#define DIRBLKSIZ 512
#else
#ifndef DIRSIZ
#define DIRSIZ 14
#endif

/* What read and stdio find in a directory. A longer name is cut short. */
struct direct {
	unsigned short d_ino;
	char d_name[DIRSIZ];
};
#endif

#endif
