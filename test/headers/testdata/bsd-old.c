/* What 4.3BSD's csh and JOVE do, in their style and with no header but these. */
#include <sys/ioctl.h>
#include <sys/file.h>
#include <sys/ttychars.h>
#include <sys/ttydev.h>
#include "check.h"

extern int ioctl();
struct ttychars chars = {CERASE, CKILL, CTRL(c)};

main()
{
	struct sgttyb modes;
	long count = -1, *pointer = &count;
	int pair[2], counts[2], both = FREAD | FWRITE, word = LRTSCTS, child, owner;

	CHECK(gtty(0, &modes) == 0 && modes.sg_ospeed == B9600 && B9600 == 13 && modes.sg_kill == chars.tc_kill && chars.tc_intrc == 3);
	CHECK(ioctl(0, TIOCFLUSH, &both) == 0 && ioctl(0, TIOCLBIS, (char *)&word) == 0);
	CHECK(ioctl(0, TIOCGETD, &word) == 0 && word == NTTYDISC);

	pipe(pair);
	write(pair[1], "abc", 3);
	CHECK(ioctl(pair[0], FIONREAD, (char *)&count) == 0 && count == 3);
	count = counts[1] = -1;
	CHECK(ioctl(pair[0], FIONREAD, pointer) == 0 && count == 3);
	CHECK(ioctl(pair[0], FIONREAD, counts) == 0 && counts[0] == 3 && counts[1] == -1);
	word = getpid();
	CHECK(ioctl(0, FIOSETOWN, &word) == 0 && ioctl(0, FIOGETOWN, &owner) == 0 && owner == word);

	if ((child = fork()) == 0)
		_exit(read(pair[0], &count, 4) + read(pair[0], &count, 1));
	CHECK(setpgrp(child, child) == 0 && getpgrp(child) == child && getpgrp(0) != child && getpgrp() == getpgrp(0));
	kill(child, 9);
	return 0;
}
