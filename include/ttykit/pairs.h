/*
 * The pairs /dev/ptyXX and /dev/ttyXX, on Linux's ptys. Opening a master makes a pty,
 * and from then on the slave's name means that pty, here and in forked children.
 *
 * The functions that take such a name are defined weak and hidden. So they serve all of
 * the program's files, and no shared library. -DTTYKIT_NO_PAIRS leaves them out.
 */
#if !defined TTYKIT_PAIRS_H && !defined TTYKIT_NO_PAIRS && !defined __cplusplus
#define TTYKIT_PAIRS_H
#include "libc.h"

#define __TTYKIT_SHARED __attribute__((__weak__, __visibility__("hidden")))
#define __TTYKIT_CWD (-100) /* AT_FDCWD */
#ifdef __mips__
#define __TTYKIT_NOCTTY 0x800
#else
#define __TTYKIT_NOCTTY 0400
#endif

typedef int __ttykit_opener(int, const char *, int, ...);
extern __ttykit_opener __ttykit_libc_openat __asm__("openat");
extern int __ttykit_libc_unlockpt(int) __asm__("unlockpt");
extern int __ttykit_libc_ptsname(int, char *, __SIZE_TYPE__) __asm__("ptsname_r");
extern int __ttykit_libc_close(int) __asm__("close");
extern int __ttykit_libc_getpid() __asm__("getpid");
extern int __ttykit_libc_setsid() __asm__("setsid");

struct __ttykit_pair {
	int __process; /* that opened the master, or 0 if none has */
	int __master;
	char __slave[24];
};

/* The banks p to z, each of 0 to f. */
__TTYKIT_SHARED struct __ttykit_pair __ttykit_pairs[11][16];

/* Returns the pair that a path names, or 0. side is 'p' for the master and 't' for the slave. */
static __inline__ struct __ttykit_pair *__ttykit_pair_of(const char *__path, char __side)
{
	int __unit;

	if (!__path || __builtin_strncmp(__path, "/dev/", 5) || __path[5] != __side || __builtin_strncmp(__path + 6, "ty", 2))
		return 0;
	if (__path[8] < 'p' || __path[8] > 'z' || !__path[9] || __path[10])
		return 0;
	for (__unit = 0; __unit < 16; __unit++)
		if (__path[9] == "0123456789abcdef"[__unit])
			return &__ttykit_pairs[__path[8] - 'p'][__unit];
	return 0;
}

/* Returns Linux's name for a slave, and any other path as it is. */
static __inline__ const char *__ttykit_slave_path(const char *__path)
{
	struct __ttykit_pair *__pair = __ttykit_pair_of(__path, 't');

	return __pair && __pair->__process ? __pair->__slave : __path;
}

/* The same, for a call that only looks. To that, every master exists. */
static __inline__ const char *__ttykit_path(const char *__path)
{
	return __ttykit_pair_of(__path, 'p') ? "/dev/ptmx" : __ttykit_slave_path(__path);
}

static __inline__ int __ttykit_open_master(struct __ttykit_pair *__pair, int __flags)
{
	char __slave[sizeof __pair->__slave];
	int __fd;

	if (__pair->__process && !__ttykit_libc_ptsname(__pair->__master, __slave, sizeof __slave) &&
	    !__builtin_strcmp(__slave, __pair->__slave))
		return __ttykit_fail(__TTYKIT_EIO); /* it is in use */
	__fd = __ttykit_libc_openat(__TTYKIT_CWD, "/dev/ptmx", __flags | __TTYKIT_NOCTTY, 0);
	if (__fd < 0)
		return -1;
	__ttykit_libc_unlockpt(__fd);
	__ttykit_libc_ptsname(__fd, __pair->__slave, sizeof __pair->__slave);
	__pair->__process = __ttykit_libc_getpid();
	__pair->__master = __fd;
	return __fd;
}

/*
 * In 4.3BSD a child gives up its terminal, and gets the next that it opens. Linux
 * gives a terminal only to the leader of a session, so such a child is made one.
 */
static __inline__ int __ttykit_open_slave(struct __ttykit_pair *__pair, int __flags)
{
	int __terminal;

	if (__pair->__process == __ttykit_libc_getpid())
		__flags |= __TTYKIT_NOCTTY;
	if (!(__flags & __TTYKIT_NOCTTY)) {
		__terminal = __ttykit_libc_openat(__TTYKIT_CWD, "/dev/tty", 0);
		if (__terminal < 0)
			__ttykit_libc_setsid();
		else
			__ttykit_libc_close(__terminal);
	}
	return __ttykit_libc_openat(__TTYKIT_CWD, __pair->__slave, __flags, 0);
}

static __inline__ int __ttykit_open_with(__ttykit_opener *__otherwise, const char *__path, int __flags, unsigned __mode)
{
	struct __ttykit_pair *__master = __ttykit_pair_of(__path, 'p'), *__slave = __ttykit_pair_of(__path, 't');

	if (__master)
		return __ttykit_open_master(__master, __flags);
	if (__slave && __slave->__process)
		return __ttykit_open_slave(__slave, __flags);
	return __otherwise(__TTYKIT_CWD, __path, __flags, __mode);
}

__TTYKIT_SHARED int __ttykit_open(const char *, int, unsigned) __asm__("open");
int __ttykit_open(const char *__path, int __flags, unsigned __mode)
{
	return __ttykit_open_with(__ttykit_libc_openat, __path, __flags, __mode);
}

#ifdef __GLIBC__ /* which calls this instead under _FILE_OFFSET_BITS=64 */
extern __ttykit_opener __ttykit_libc_openat64 __asm__("openat64");
__TTYKIT_SHARED int __ttykit_open64(const char *, int, unsigned) __asm__("open64");
int __ttykit_open64(const char *__path, int __flags, unsigned __mode)
{
	return __ttykit_open_with(__ttykit_libc_openat64, __path, __flags, __mode);
}
#endif

#endif
