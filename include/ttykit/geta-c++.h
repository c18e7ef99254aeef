/*
 * geta.h's choice in C++, where a macro would spoil every member named ioctl. An
 * ordinary overload would spoil &ioctl, and each compiler has its own way around that.
 */
extern "C++" {

static __inline__ int __ttykit_ioctl(bool __is_termios, int __fd, unsigned long __request, const void *__arg)
{
	unsigned __linux_request = __ttykit_request(__request, __is_termios);

	if (__linux_request == (unsigned)__request)
		return (ioctl)(__fd, __request, __arg);
	return __ttykit_termios_ioctl(__fd, __linux_request, (struct termios *)__arg);
}

/* What a pointer's type tells. Behind a cast to char * or void *, a variable is known by its size. */
template <class> struct __ttykit_pointer {};
template <> struct __ttykit_pointer<struct termios> { typedef int result; enum { typed = 1 }; };
template <> struct __ttykit_pointer<const struct termios> { typedef int result; enum { typed = 1 }; };
template <> struct __ttykit_pointer<char> { typedef int result; enum { typed = 0 }; };
template <> struct __ttykit_pointer<void> { typedef int result; enum { typed = 0 }; };

#if defined __clang__
/* A function with pass_object_size has no address, so &ioctl still means the library's. */
#define __TTYKIT_SIZED __attribute__((__pass_object_size__(1)))
#ifdef __GLIBC__
typedef unsigned long __ttykit_request_type;
#else
typedef int __ttykit_request_type;
#endif

static __inline__ int ioctl(int __fd, __ttykit_request_type __request, const void *const __arg __TTYKIT_SIZED)
{
	return __ttykit_ioctl(__builtin_object_size(__arg, 1) == sizeof(struct termios), __fd, __request, __arg);
}

/* enable_if only breaks the tie between the two when the argument is 0. */
static __inline__ int ioctl(int __fd, __ttykit_request_type __request, const struct termios *const __arg __TTYKIT_SIZED)
	__attribute__((__enable_if__(true, "")))
{
	return __ttykit_ioctl(__arg != 0, __fd, __request, __arg);
}
#elif defined TTYKIT_IOCTL_OVERLOADS
template <class __Request, class __Pointee>
inline __attribute__((__always_inline__)) typename __ttykit_pointer<__Pointee>::result
ioctl(int __fd, __Request __request, __Pointee *__arg)
{
	return __ttykit_ioctl(__ttykit_pointer<__Pointee>::typed || __builtin_object_size(__arg, 1) == sizeof(struct termios),
		__fd, __request, __arg);
}
#else
#include "geta-g++.h"
#endif

}
