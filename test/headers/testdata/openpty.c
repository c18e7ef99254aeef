/* The C library's openpty would take these settings for Linux's. */
#include <pty.h>
#include <unistd.h>
#include "check.h"

int main(void)
{
	struct termios t, other;
	int master;
	char erase = 0;

	tcgetattr(0, &t);
	cfmakeraw(&t);
	cfsetspeed(&t, B1200);
	t.c_cc[VERASE] = '%';
	if (forkpty(&master, NULL, &t, NULL) == 0)
		_exit(tcgetattr(0, &other) || cfgetospeed(&other) != B1200 || other.c_lflag & ICANON || write(1, &other.c_cc[VERASE], 1) < 0);
	CHECK(read(master, &erase, 1) == 1 && erase == '%');
	return 0;
}
