/* secret hides its memory, as a key agent does, and asks for two passwords. */
#include <stdio.h>
#include <sys/prctl.h>
#include <unistd.h>

int main(void)
{
	prctl(PR_SET_DUMPABLE, 0);
	for (int i = 0; i < 2; i++) {
		printf("[%s]", getpass(""));
		fflush(stdout);
	}
	return 0;
}
