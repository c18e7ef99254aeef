/* <sys/ioctl.h>: that of the terminal headers. Where a long is an int, ioctl need not be a macro, and programs declare it freely. */
#include_next <sys/ioctl.h>

#if __SIZEOF_LONG__ == 4
#undef ioctl
#endif
