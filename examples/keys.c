/*
 * keys: show the code of each key, the way a V7 program would.
 *
 *	cc -Iinclude -o keys examples/keys.c
 *	ptyrun --dialect v7 ./keys
 */
#include <sgtty.h>
#include <stdio.h>
#include <unistd.h>

int main(void)
{
	struct sgttyb saved, raw;
	unsigned char key;

	if (gtty(0, &saved) < 0) {
		perror("keys: gtty (run me under ptyrun --dialect)");
		return 1;
	}
	raw = saved;
	raw.sg_flags |= RAW;
	raw.sg_flags &= ~ECHO;
	stty(0, &raw);

	printf("Erase is %03o and kill is %03o. Press keys; q ends.\r\n", saved.sg_erase & 0377, saved.sg_kill & 0377);
	while (read(0, &key, 1) == 1 && key != 'q')
		printf("%03o\r\n", key);

	stty(0, &saved);
	return 0;
}
