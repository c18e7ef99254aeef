/*
 * <termio.h>: Linux's, which musl never had and glibc dropped in 2.42. For System
 * V's, whose special characters have other slots, use the directory sysv.
 */
#ifndef TTYKIT_TERMIO_H
#define TTYKIT_TERMIO_H
#pragma GCC system_header

#if __has_include_next(<termio.h>)
#include_next <termio.h>
#else
#include <termios.h>
#include <sys/ioctl.h>

#ifndef NCC /* which comes with the structure, where the system still has that */
#ifdef __powerpc__
#define NCC 10
#else
#define NCC 8
#endif

struct termio {
	unsigned short c_iflag, c_oflag, c_cflag, c_lflag;
	unsigned char c_line;
#ifdef __mips__
	unsigned char c_cc[23];
#else
	unsigned char c_cc[NCC];
#endif
};
#endif

#if defined TCGETA
#elif defined __powerpc__
#define TCGETA  0x40147417
#define TCSETA  0x80147418
#define TCSETAW 0x80147419
#define TCSETAF 0x8014741c
#elif defined __mips__
#define TCGETA  0x5401
#define TCSETA  0x5402
#define TCSETAW 0x5403
#define TCSETAF 0x5404
#else
#define TCGETA  0x5405
#define TCSETA  0x5406
#define TCSETAW 0x5407
#define TCSETAF 0x5408
#endif
#endif

#endif
