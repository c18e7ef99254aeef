/* A directory was a file of records, each of an inode number and a name of 14 bytes. */
#ifndef __TTYKIT_BSD
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/dir.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>
#include "old.h"

struct kernel_entry {
	uint64_t inode;
	int64_t next;
	unsigned short size;
	unsigned char type;
	char name[256];
};

/* Takes one entry at a time, since the kernel's place in the directory is the only state. */
static ssize_t read_records(int fd, struct direct *records, size_t size)
{
	size_t count = 0;

	for (; count < size / sizeof *records; count++) {
		struct kernel_entry entry;
		long got = syscall(SYS_getdents64, fd, &entry, sizeof entry);

		if (got <= 0)
			return got < 0 && count == 0 ? -1 : count * sizeof *records;
		records[count].d_ino = (unsigned short)entry.inode ? entry.inode : 1;
		strncpy(records[count].d_name, entry.name, DIRSIZ);
		lseek64(fd, entry.next, SEEK_SET);
	}
	return count * sizeof *records;
}

OLD ssize_t read(int fd, void *buffer, size_t size)
{
	ssize_t got = syscall(SYS_read, fd, buffer, size);

	return got < 0 && errno == EISDIR ? read_records(fd, buffer, size) : got;
}

#ifdef __GLIBC__
/* stdio reads for itself, so it is given a copy. */
OLD FILE *fopen(const char *path, const char *mode)
{
	FILE *stream = fopen64(path, mode), *copy;
	struct direct record;
	struct stat64 info;

	if (!stream || fstat64(fileno(stream), &info) < 0 || !S_ISDIR(info.st_mode) || !(copy = tmpfile()))
		return stream;
	while (read_records(fileno(stream), &record, sizeof record) > 0)
		fwrite(&record, sizeof record, 1, copy);
	fclose(stream);
	fseek(copy, 0, SEEK_SET);
	return copy;
}
#endif
#endif
