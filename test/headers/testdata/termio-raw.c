/* Turns to raw mode as rz does, which knows nothing of IEXTEN, and copies its input. */
#include <termio.h>
#include <unistd.h>

int main(void)
{
	struct termio t;
	char c;

	ioctl(0, TCGETA, &t);
	t.c_iflag = t.c_oflag = 0;
	t.c_lflag &= ~(ECHO | ICANON | ISIG);
	t.c_cc[VMIN] = 1;
	t.c_cc[VTIME] = 0;
	ioctl(0, TCSETAW, &t);
	if (write(1, ">", 1) < 0)
		return 1;
	do
		if (read(0, &c, 1) != 1 || write(1, &c, 1) != 1)
			return 1;
	while (c != '\377');
	return 0;
}
