/* Finds a pty and gives it to a child, as 4.3BSD's script does. */
#include <sys/types.h>
#include <sys/stat.h>
#include <sgtty.h>
#include "check.h"

char name[] = "/dev/ptyp0";

main()
{
	struct stat info;
	struct sgttyb modes;
	char text[20];
	int first, master, terminal;

	CHECK(stat(name, &info) == 0 && (first = open(name, 2)) >= 0 && open(name, 2) < 0);
	name[9] = 'a';
	CHECK((master = open(name, 2)) >= 0);
	name[5] = 't';
	CHECK(access(name, 6) == 0 && chmod(name, 0600) == 0 && chown(name, getuid(), -1) == 0);
	CHECK(stat(name, &info) == 0 && (info.st_mode & 0777) == 0600);
	if (fork() == 0) {
		terminal = open("/dev/tty", 2);
		ioctl(terminal, TIOCNOTTY, 0);
		terminal = open(name, 2);
		gtty(terminal, &modes);
		modes.sg_flags &= ~CRMOD;
		stty(terminal, &modes);
		write(open("/dev/tty", 2), "mine\n", 5);
		_exit(0);
	}
	CHECK(read(master, text, sizeof text) == 5 && text[0] == 'm');
	close(first);
	CHECK(open("/dev/ptyp0", 2) >= 0 && open("/dev/ptyA0", 2) < 0 && open("/dev/ttyq0", 2) < 0);
	return 0;
}
