/* BSD and MINIX turn a special character off with 0377, where Linux has 0. This comes after <unistd.h>. */
#undef _POSIX_VDISABLE
#define _POSIX_VDISABLE 0xff

#if defined _PC_VDISABLE && !defined TTYKIT_VDISABLE_H
#define TTYKIT_VDISABLE_H
static __inline__ long __ttykit_fpathconf(int __fd, int __name)
{
	return __name == _PC_VDISABLE ? _POSIX_VDISABLE : fpathconf(__fd, __name);
}
#define fpathconf __ttykit_fpathconf
#endif
