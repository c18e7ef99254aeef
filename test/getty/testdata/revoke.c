/* Hangs up its terminal as util-linux's login does, and then runs cat. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(void)
{
	char *name = ttyname(0);
	int fd;

	signal(SIGHUP, SIG_IGN);
	if (vhangup() < 0)
		return puts("needs root") < 0;
	fd = open(name, O_RDWR);
	if (fd < 0 || ioctl(fd, TIOCSCTTY, 0) < 0 || dup2(fd, 0) < 0 || dup2(fd, 1) < 0 || !isatty(0))
		return 1;
	puts("ready");
	fflush(stdout);
	return execlp("cat", "cat", (char *)0);
}
