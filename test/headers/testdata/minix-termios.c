/* What the stty of MINIX 2 does. */
#include <termios.h>
#include <unistd.h>
#include <string.h>
#include "check.h"

int main(void)
{
	struct termios t, again;

	CHECK(tcgetattr(0, &t) == 0 && t.c_ispeed == TSPEED_DEF && B9600 == 0xd000 && t.c_cc[VEOL] == _POSIX_VDISABLE);
	CHECK(t.c_cc[VINTR] == TINTR_DEF && t.c_cc[VERASE] == TERASE_DEF && t.c_cc[VMIN] == TMIN_DEF && t.c_cc[VLNEXT] == TLNEXT_DEF);
	t.c_iflag = TINPUT_DEF;
	t.c_oflag = OPOST | XTABS | ONOEOT;
	t.c_cflag = (TCTRL_DEF & ~CSIZE) | CS7 | PARENB;
	t.c_lflag = TLOCAL_DEF;
	t.c_ispeed = t.c_ospeed = B115200;
	CHECK(tcsetattr(0, TCSANOW, &t) == 0 && tcgetattr(0, &again) == 0 && !memcmp(&t, &again, sizeof t));
	again.c_iflag |= SCANCODES;
	CHECK(tcsetattr(0, TCSANOW, &again) == 0 && tcgetattr(0, &again) == 0 && !(again.c_iflag & SCANCODES));
	again.c_ospeed = 9600;
	CHECK(tcsetattr(0, TCSANOW, &again) < 0);
	printf("a\t\004b ");
	return 0;
}
