/* Files and directories. */
#define _GNU_SOURCE
#undef TTYKIT_NO_PAIRS
#define TTYKIT_PAIRS_STAT_H /* since stat is here */
#include <dirent.h>
#include <fcntl.h>
#include <stddef.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include "old.h"

#ifdef TTYKIT_PAIRS_H
OLD int chmod(const char *path, mode_t mode) { return fchmodat(AT_FDCWD, __ttykit_slave_path(path), mode, 0); }
#elif defined __TTYKIT_V7
/* An empty path was the current directory. */
#define __ttykit_path(path) (*(path) ? (path) : ".")

OLD int old_open(const char *, int, int) __asm__("open");
int old_open(const char *path, int flags, int mode) { return openat(AT_FDCWD, __ttykit_path(path), flags, mode); }
#else
#define __ttykit_path(path) (path)
#endif

/* Programs pass this to select, with an int for each set. */
OLD int getdtablesize(void) { return 32; }

#ifdef __TTYKIT_V7
/* With the bit 0100 in its first argument, dup was dup2. */
OLD int old_dup(int, int) __asm__("dup");
int old_dup(int fd, int wanted) { return fd >= 0100 ? dup2(fd & 077, wanted) : fcntl(fd, F_DUPFD, 0); }
#endif

OLD long tell(int fd) { return lseek(fd, 0, SEEK_CUR); }

int *__ttykit_member_d_namlen(struct dirent *entry)
{
	static int length;

	length = strlen(entry->d_name);
	return &length;
}

int *__ttykit_member_dd_fd(DIR *dir)
{
	static int fd;

	fd = dirfd(dir);
	return &fd;
}

#if defined __GLIBC__ && __SIZEOF_LONG__ == 4
/* A 32-bit program's stat and readdir fail on a large inode number, as many file systems have. These cut it short. */
static int describe(int dir, const char *path, struct stat *info, int flags)
{
	struct stat64 wide;

	if (fstatat64(dir, path, &wide, flags) < 0)
		return -1;
	*info = (struct stat){
		.st_dev = wide.st_dev, .st_ino = wide.st_ino, .st_mode = wide.st_mode, .st_nlink = wide.st_nlink, .st_uid = wide.st_uid,
		.st_gid = wide.st_gid, .st_rdev = wide.st_rdev, .st_size = wide.st_size > __LONG_MAX__ ? __LONG_MAX__ : wide.st_size,
		.st_blksize = wide.st_blksize, .st_blocks = wide.st_blocks, .st_atim = wide.st_atim, .st_mtim = wide.st_mtim, .st_ctim = wide.st_ctim,
	};
	return 0;
}

OLD struct dirent *readdir(DIR *dir)
{
	struct dirent64 *wide = readdir64(dir);
	struct dirent *entry;

	if (!wide)
		return NULL;
	/* It takes the place of the wide one, with its name where that is. */
	entry = (struct dirent *)(wide->d_name - offsetof(struct dirent, d_name));
	entry->d_ino = wide->d_ino | !(ino_t)wide->d_ino;
	return entry;
}
#else
#define describe fstatat
#endif

OLD int stat(const char *path, struct stat *info) { return describe(AT_FDCWD, __ttykit_path(path), info, 0); }
OLD int lstat(const char *path, struct stat *info) { return describe(AT_FDCWD, path, info, AT_SYMLINK_NOFOLLOW); }
OLD int fstat(int fd, struct stat *info) { return describe(fd, "", info, AT_EMPTY_PATH); }
