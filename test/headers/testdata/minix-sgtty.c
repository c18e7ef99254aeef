/* What the stty and mined of MINIX 1 do. */
#include <sgtty.h>
#include "check.h"

main()
{
	struct sgttyb old, new;
	struct tchars chars;

	CHECK(ioctl(0, TIOCGETP, &old) == 0 && ioctl(0, TIOCGETC, (struct sgttyb *)&chars) == 0 && chars.t_intrc == 0177);
	CHECK(old.sg_ospeed == B9600 && B9600 == 96 && old.sg_flags == (BITS8 | CRMOD | DCD | COOKED));
	new = old;
	new.sg_flags |= RAW;
	CHECK(stty(0, &new) == 0 && gtty(0, &new) == 0 && new.sg_flags & RAW && ioctl(0, TIOCFLUSH, 0) == 0);
	old.sg_flags = (old.sg_flags & ~BITS8) | BITS7 | ODDP;
	old.sg_ispeed = old.sg_ospeed = B19200;
	CHECK(stty(0, &old) == 0 && gtty(0, &new) == 0 && new.sg_flags == old.sg_flags && (new.sg_ospeed & 0377) == 192);
	return 0;
}
