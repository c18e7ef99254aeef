/*
 * In GCC, TIOCGETA and its kin have types of their own, and the overloads of ioctl are
 * in those types' namespaces. Only a call that passes one of the four finds them.
 *
 * ::ioctl(...) and a request that is kept in a variable do not. There the request
 * becomes a number: BSD's until the file has named termios (see termios-named.h), and
 * after that Linux's, with a warning. Neither writes more than the 44 bytes of BSD's.
 */
namespace __ttykit_bsd {
enum __request { __geta = TIOCGETA, __seta = TIOCSETA, __setaw = TIOCSETAW, __setaf = TIOCSETAF };

template <class __Pointee>
inline __attribute__((__always_inline__)) typename __ttykit_pointer<__Pointee>::result
ioctl(int __fd, __request __number, __Pointee *__arg)
{
	return __ttykit_ioctl(__ttykit_pointer<__Pointee>::typed || __builtin_object_size(__arg, 1) == sizeof(struct termios),
		__fd, __number, __arg);
}
}

#if __cplusplus >= 201103L
#define __TTYKIT_CONSTEXPR constexpr
#else
#define __TTYKIT_CONSTEXPR
#endif

namespace __ttykit_either {
struct __request {
	unsigned __for_bsd, __for_linux;

	__attribute__((__deprecated__("TIOCGETA and its kin are taken here to carry Linux's struct termios; "
		"add -DTTYKIT_IOCTL_OVERLOADS to have each call choose by its argument")))
	__TTYKIT_CONSTEXPR operator unsigned() const { return __for_linux; }
};

static __TTYKIT_CONSTEXPR const __request __geta = {TIOCGETA, TCGETS}, __seta = {TIOCSETA, TCSETS},
	__setaw = {TIOCSETAW, TCSETSW}, __setaf = {TIOCSETAF, TCSETSF};

__attribute__((__noinline__, __unused__, __warning__("the cast hides which structure this is, and Linux's "
	"struct termios is assumed; pass the pointer without the cast")))
static int __guess(int __fd, __request __number, const void *__arg) { return __ttykit_ioctl(false, __fd, __number.__for_linux, __arg); }

template <class> struct __is { enum { __termios = 0, __cast = 0 }; };
template <> struct __is<struct termios *> { enum { __termios = 1, __cast = 0 }; };
template <> struct __is<const struct termios *> { enum { __termios = 1, __cast = 0 }; };
template <> struct __is<char *> { enum { __termios = 0, __cast = 1 }; };
template <> struct __is<void *> { enum { __termios = 0, __cast = 1 }; };

/* A variable: an array, or a pointer whose type is all that is known. */
template <class __Variable> inline int ioctl(int __fd, __request __number, __Variable &__arg)
{
	return __ttykit_ioctl(__is<__Variable>::__termios, __fd, __number.__for_bsd, (const void *)__arg);
}

/* An address or a cast. GCC knows the size behind a cast only when it optimizes. */
template <class __Pointee> inline __attribute__((__always_inline__)) int ioctl(int __fd, __request __number, __Pointee *const &__arg)
{
	__SIZE_TYPE__ __size = __builtin_object_size(__arg, 1);

	if (__is<__Pointee *>::__cast)
		if (__size == (__SIZE_TYPE__)-1)
			return __guess(__fd, __number, __arg);
	return __ttykit_ioctl(__is<__Pointee *>::__termios || (__is<__Pointee *>::__cast && __size == sizeof(struct termios)),
		__fd, __number.__for_bsd, __arg);
}
}

#undef TIOCGETA
#undef TIOCSETA
#undef TIOCSETAW
#undef TIOCSETAF
#define TIOCGETA  __TTYKIT_GETA_KIND::__geta
#define TIOCSETA  __TTYKIT_GETA_KIND::__seta
#define TIOCSETAW __TTYKIT_GETA_KIND::__setaw
#define TIOCSETAF __TTYKIT_GETA_KIND::__setaf
