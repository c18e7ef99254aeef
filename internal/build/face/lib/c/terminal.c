/* What the terminal headers would otherwise define in each file that includes them. */
#undef TTYKIT_NO_PAIRS
#include <sgtty.h>
#include <fcntl.h>
#include <unistd.h>

#if defined __TTYKIT_BSD && !defined ioctl
#include <sys/syscall.h>
#include "old.h"

/* Linux has these two requests only for sockets. */
OLD int old_ioctl(int, unsigned long, int *) __asm__("ioctl");
int old_ioctl(int fd, unsigned long request, int *argument)
{
	if (request == FIOSETOWN)
		return fcntl(fd, F_SETOWN, *argument);
	if (request == FIOGETOWN)
		return (*argument = fcntl(fd, F_GETOWN)) == -1 ? -1 : 0;
	return syscall(SYS_ioctl, fd, request, argument);
}
#endif
