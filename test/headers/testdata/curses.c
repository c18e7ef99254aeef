/* A game of 4.3BSD on ncurses, which goes on using the C library's termios. */
#include <curses.h>
#include "check.h"

main()
{
	int was_raw, key;

	setenv("LINES", "1", 1);
	setenv("COLUMNS", "1", 1);
	newterm("dumb", stdout, stdin);
	cbreak();
	noecho();
	was_raw = _tty.sg_flags & CBREAK;
	key = getch();
	endwin();
	CHECK(was_raw && key == CTRL('L') && _tty.sg_erase == erasechar() && _tty.sg_ospeed > B1200 && !(_tty.sg_flags & CBREAK));
	_tty.sg_kill = '@';
	CHECK(stty(_tty_ch, &_tty) == 0 && _tty.sg_kill == '@');
	return 0;
}
