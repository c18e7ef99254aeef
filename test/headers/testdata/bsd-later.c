/* What FreeBSD and NetBSD added. */
#include <errno.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <util.h>
#include "check.h"

static void is_refused(unsigned long get, unsigned long set)
{
	int value = 5;

	CHECK(ioctl(0, set, &value) == -1 && errno == ENOTTY);
	CHECK(ioctl(0, get, &value) == -1 && errno == ENOTTY && value == 5);
}

int main(void)
{
	struct termios fresh, sane;
	int master, slave, status;

	tcgetattr(0, &fresh);
	memset(&sane, 1, sizeof sane);
	cfmakesane(&sane);
	/* On pipes, ptyrun starts without ECHO and ONLCR. */
	CHECK(sane.c_lflag == (fresh.c_lflag | ECHO) && sane.c_oflag == (fresh.c_oflag | ONLCR));
	CHECK(sane.c_iflag == fresh.c_iflag && sane.c_cflag == fresh.c_cflag);
	CHECK(sane.c_ispeed == fresh.c_ispeed && sane.c_ospeed == fresh.c_ospeed);
	CHECK(!memcmp(fresh.c_cc, sane.c_cc, VSTATUS + 1));
	CHECK(fresh.c_cc[VERASE2] == CERASE2);

	CHECK(tcgetsid(0) == getsid(0));
	CHECK(openpty(&master, &slave, 0, 0, 0) == 0);
	if (fork() == 0) {
		setsid();
		_exit(tcsetsid(slave, getppid()) != -1 || errno != EINVAL || tcsetsid(slave, getpid()) || tcgetsid(slave) != getpid());
	}
	CHECK(wait(&status) > 0 && status == 0);

	_Static_assert(TIOCM_DCD == TIOCM_CAR, "two names for the carrier");
	CHECK(ioctl(0, TIOCSTAT) == -1 && errno == ENOTTY);
	is_refused(TIOCGDRAINWAIT, TIOCSDRAINWAIT);
	is_refused(TIOCMGDTRWAIT, TIOCMSDTRWAIT);
	is_refused(TIOCGFLAGS, TIOCSFLAGS);
	return 0;
}
