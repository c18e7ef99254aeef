/*
 * geta.h's choice in C++, where a macro would spoil every member named ioctl. These
 * overloads exist only for the pointers that may lead to a struct termios.
 */
extern "C++" {

template <class> struct __ttykit_pointer {};
template <> struct __ttykit_pointer<struct termios *> { typedef int result; enum { typed = 1 }; };
template <> struct __ttykit_pointer<const struct termios *> { typedef int result; enum { typed = 1 }; };
template <> struct __ttykit_pointer<char *> { typedef int result; enum { typed = 0 }; };
template <> struct __ttykit_pointer<void *> { typedef int result; enum { typed = 0 }; };

/* A variable that holds a pointer. */
template <class __Request, class __Pointer>
inline typename __ttykit_pointer<__Pointer>::result ioctl(int __fd, __Request __request, __Pointer &__arg)
{
	return __ttykit_ioctl(__ttykit_pointer<__Pointer>::typed, __fd, __request, __arg);
}

/* An address or a cast. Unless its size is known to be another, it leads to the only termios in sight. */
template <class __Request, class __Pointer>
inline __attribute__((__always_inline__)) typename __ttykit_pointer<__Pointer>::result
ioctl(int __fd, __Request __request, const __Pointer &__arg)
{
	return __ttykit_ioctl(__ttykit_pointer<__Pointer>::typed || __builtin_object_size(__arg, 1) >= sizeof(struct termios),
		__fd, __request, __arg);
}

}
