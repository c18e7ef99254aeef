/* access and chown for the names in pairs.h. Only the headers that go with them include this. */
#include "pairs.h"
#if defined TTYKIT_PAIRS_H && !defined TTYKIT_PAIRS_ACCESS_H
#define TTYKIT_PAIRS_ACCESS_H

extern int __ttykit_libc_faccessat(int, const char *, int, int) __asm__("faccessat");
extern int __ttykit_libc_fchownat(int, const char *, unsigned, unsigned, int) __asm__("fchownat");

__TTYKIT_SHARED int __ttykit_access(const char *, int) __asm__("access");
int __ttykit_access(const char *__path, int __mode) { return __ttykit_libc_faccessat(__TTYKIT_CWD, __ttykit_path(__path), __mode, 0); }

__TTYKIT_SHARED int __ttykit_chown(const char *, unsigned, unsigned) __asm__("chown");
int __ttykit_chown(const char *__path, unsigned __user, unsigned __group)
{
	return __ttykit_libc_fchownat(__TTYKIT_CWD, __ttykit_slave_path(__path), __user, __group, 0);
}

#endif
