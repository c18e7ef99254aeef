/* What a program of System V does with <termio.h>. Its input is "abc". */
#include <termio.h>
#include "check.h"

int ioctl();

main()
{
	struct termio old, new;
	char keys[9];
	int status = -1;
	long waiting = -1;

	CHECK(ioctl(0, TCGETA, &old) == 0 && old.c_cc[VEOF] == CEOF && (old.c_cflag & CBAUD) == B9600);
	new = old;
	new.c_lflag &= ~ICANON;
	new.c_cc[VEOF] = 2;
	new.c_cc[VEOL] = 1;
	new.c_cflag = B2400 | CS8 | CREAD | XCLUDE;
	CHECK(ioctl(0, TCSETAW, &new) == 0 && ioctl(0, TCGETA, &new) == 0 && new.c_cc[VMIN] == 2 && new.c_cc[VTIME] == 1);
	CHECK(new.c_cflag == (B2400 | CS8 | CREAD | XCLUDE) && ioctl(0, TIOCGEXCL, &status) == 0 && status == 1);
	CHECK(read(0, keys, sizeof keys) == 3);
	CHECK(ioctl(0, FIONREAD, (char *)&waiting) == 0 && waiting == 0);
	system("stty -a | grep -o 'min = 2; time = 1'");
	CHECK(ioctl(0, TCSETA, &old) == 0 && ioctl(0, TCGETA, &new) == 0 && new.c_cc[VEOF] == CEOF && new.c_cc[VEOL] == 0);
	CHECK(ioctl(0, TCFLSH, 2) == 0 && ioctl(0, TCSBRK, 1) == 0);
	if (fork() == 0)
		_exit(setpgrp() < 0 || open("/dev/tty", 0) >= 0);
	CHECK(wait(&status) > 0 && status == 0);
	return 0;
}
