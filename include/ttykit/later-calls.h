/*
 * The functions that 4.4BSD added, and that take a struct termios. They are here for
 * every system, since a call would otherwise reach the C library's, which expects
 * Linux's structure. A program may bring its own.
 */
#define cfmakeraw  __ttykit_cfmakeraw
#define cfsetspeed __ttykit_cfsetspeed
#define openpty    __ttykit_openpty
#define forkpty    __ttykit_forkpty

#ifdef __cplusplus
extern "C" {
#endif

struct winsize;
extern int __ttykit_libc_openpty(int *, int *, char *, void *, struct winsize *) __asm__("openpty");
extern int __ttykit_libc_login_tty(int) __asm__("login_tty");
extern int __ttykit_libc_fork() __asm__("fork");
extern int __ttykit_libc_close(int) __asm__("close");

__TTYKIT_REPLACEABLE void cfmakeraw(struct termios *__t)
{
	__t->c_iflag &= ~(IGNBRK | BRKINT | PARMRK | INPCK | ISTRIP | INLCR | IGNCR | ICRNL | IXON | IXOFF);
#ifdef IMAXBEL
	__t->c_iflag &= ~IMAXBEL;
#endif
	__t->c_oflag &= ~OPOST;
	__t->c_lflag &= ~(ECHO | ECHONL | ICANON | ISIG | IEXTEN);
	__t->c_cflag = (__t->c_cflag & ~(CSIZE | PARENB)) | CS8;
	__t->c_cc[VMIN] = 1;
	__t->c_cc[VTIME] = 0;
}

__TTYKIT_REPLACEABLE int cfsetspeed(struct termios *__t, speed_t __speed)
{
	return __TTYKIT_SET_OSPEED(__t, __speed) < 0 ? -1 : __TTYKIT_SET_ISPEED(__t, __speed);
}

__TTYKIT_REPLACEABLE int openpty(int *__master, int *__slave, char *__name, struct termios *__t, struct winsize *__size)
{
	if (__ttykit_libc_openpty(__master, __slave, __name, 0, __size) < 0)
		return -1;
	if (__t)
		__ttykit_libc_ioctl(*__slave, __TTYKIT_SET, __t);
	return 0;
}

__TTYKIT_REPLACEABLE int forkpty(int *__master, char *__name, struct termios *__t, struct winsize *__size)
{
	int __slave, __child;

	if (openpty(__master, &__slave, __name, __t, __size) < 0)
		return -1;
	__child = __ttykit_libc_fork();
	if (__child <= 0)
		__ttykit_libc_close(*__master);
	if (__child == 0)
		__ttykit_libc_login_tty(__slave);
	else
		__ttykit_libc_close(__slave);
	return __child;
}

#ifdef __cplusplus
}
#endif
