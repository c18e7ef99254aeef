/* A game in the C of 1979, which today's compilers refuse. Build it with ttykit-build. */
#include <stdio.h>
#include <sgtty.h>

int low 1;
int high 8;

main()
{
	struct sgttyb before, keys;

	gtty(0, &before);
	keys = before;
	keys.sg_flags =| CBREAK;
	keys.sg_flags =& ~ECHO;
	stty(0, &keys);
	say("Think of a number from %d to %d, and press y or n.\n", low, high);
	while (low < high)
		narrow((low + high) / 2);
	say("It is %d.\n", low);
	stty(0, &before);
}

static narrow(middle)
{
	say("Is it above %d?\n", middle);
	if (getchar() == 'y')
		low = middle + 1;
	else
		high = middle;
}

say(format, args)
char *format;
{
	_doprnt(format, &args, stdout);
}
