/* What 4.4BSD's stty, tset and curses do with <termios.h>. Its input is "a-bc", ^W, NL, "c", DEL, NL. */
#define TTYDEFCHARS
#include <termios.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <string.h>
#include "check.h"

int main(void)
{
	struct termios t, soft;
	struct ttysize size;
	char line[20] = "";
	int on = 1, off = 0, discipline = -1;

	CHECK(tcgetattr(0, &t) == 0 && t.c_ospeed == 9600 && cfgetispeed(&t) == B9600 && B9600 == 9600);
	CHECK(!memcmp(t.c_cc, ttydefchars, VERASE2) && t.c_cc[VDSUSP] == CTRL('y') && t.c_cc[VSTATUS] == CSTATUS);
	CHECK(t.c_cc[VEOL] == _POSIX_VDISABLE && _POSIX_VDISABLE == 0377 && fpathconf(0, _PC_VDISABLE) == 0377);
	CHECK(ioctl(0, TIOCGETD, &discipline) == 0 && discipline == TTYDISC && ioctl(0, TIOCSETD, &discipline) == 0);
	CHECK(ioctl(0, TIOCGSIZE, &size) == 0 && size.ts_lines == 24 && size.ts_cols == 80);

	/* sane assigns every word, and must not hang up. */
	t.c_iflag = TTYDEF_IFLAG;
	t.c_oflag = OPOST | OXTABS | ONOEOT;
	t.c_cflag = TTYDEF_CFLAG | CCTS_OFLOW;
	t.c_lflag = TTYDEF_LFLAG_NOECHO | ALTWERASE | NOKERNINFO;
	t.c_ispeed = t.c_ospeed = 31250;
	CHECK(tcsetattr(0, TCSAFLUSH, &t) == 0 && tcgetattr(0, &soft) == 0 && !memcmp(&t, &soft, sizeof t));
	CHECK(read(0, line, sizeof line) == 3 && !strcmp(line, "a-\n"));

	soft.c_cflag = CS5;
	cfsetspeed(&soft, B300);
	soft.c_cc[VKILL] = '@';
	CHECK(tcsetattr(0, TCSADRAIN | TCSASOFT, &soft) == 0 && tcgetattr(0, &soft) == 0);
	CHECK(soft.c_cflag == t.c_cflag && soft.c_ospeed == 31250 && soft.c_cc[VKILL] == '@');
	CHECK(tcsetattr(0, 7, &t) < 0 && tcflush(0, TCOFLUSH) == 0 && tcflush(0, 0) < 0 && tcflow(0, TCOON) == 0 && tcdrain(0) == 0);

	/* Only TIOCEXT changes EXTPROC, which leaves the editing to the far end. */
	CHECK(ioctl(0, TIOCEXT, &on) == 0 && tcsetattr(0, TCSANOW, &t) == 0 && tcgetattr(0, &soft) == 0 && soft.c_lflag & EXTPROC);
	CHECK(read(0, line, sizeof line) == 3 && !strcmp(line, "c\177\n"));
	CHECK(ioctl(0, TIOCEXT, &off) == 0 && tcgetattr(0, &soft) == 0 && !(soft.c_lflag & EXTPROC));
	CHECK(ioctl(0, TIOCREMOTE, &on) < 0 && ioctl(0, TIOCUCNTL, &on) < 0);
	printf("a\t\004b");
	return 0;
}
