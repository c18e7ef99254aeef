/* The functions that FreeBSD added to <termios.h>. A program may bring its own. */
#ifdef __cplusplus
extern "C" {
#endif

extern pid_t tcgetsid(int);
extern pid_t __ttykit_libc_getsid(pid_t) __asm__("getsid");

/* Makes the terminal the controlling one of the caller's session, which is the only one allowed. */
__TTYKIT_REPLACEABLE int tcsetsid(int __fd, pid_t __session)
{
	return __session == __ttykit_libc_getsid(0) ? __ttykit_libc_ioctl(__fd, TIOCSCTTY, 0L) : __ttykit_fail(__TTYKIT_EINVAL);
}

/* Fills in the settings of a new terminal. The speed is not TTYDEF_SPEED, which beside <sgtty.h> is a code. */
__TTYKIT_REPLACEABLE void cfmakesane(struct termios *__t)
{
	struct termios __sane = {TTYDEF_IFLAG, TTYDEF_OFLAG, TTYDEF_CFLAG, TTYDEF_LFLAG, __TTYKIT_DEFAULT_CHARS, 9600, 9600};

	*__t = __sane;
}

#ifdef __cplusplus
}
#endif
