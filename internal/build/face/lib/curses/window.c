/* Making, moving and copying windows. */
#include "internal.h"

static void set_shape_flags(WINDOW *window)
{
	window->_flags &= ~(_ENDLINE | _FULLLINE | _FULLWIN | _SCROLLWIN);
	if (window->_begx + window->_maxx != COLS)
		return;
	window->_flags |= _ENDLINE;
	if (window->_begx == 0)
		window->_flags |= window->_maxy == LINES && window->_begy == 0 ? _FULLLINE | _FULLWIN : _FULLLINE;
	if (window->_begy + window->_maxy == LINES)
		window->_flags |= _SCROLLWIN;
}

/* One block holds the window and its tables, and after them the given number of characters. */
static WINDOW *allocate(int lines, int columns, int y, int x, size_t characters)
{
	WINDOW *window = lines > 0 && columns > 0 ? calloc(1, sizeof *window + lines * (sizeof(char *) + 2 * sizeof(short)) + characters) : NULL;

	if (!window)
		return NULL;
	window->_y = (char **)(window + 1);
	window->_firstch = (short *)(window->_y + lines);
	window->_lastch = window->_firstch + lines;
	window->_maxy = lines, window->_maxx = columns, window->_begy = y, window->_begx = x;
	window->_clear = lines == LINES && columns == COLS;
	window->_nextp = window;
	set_shape_flags(window);
	return window;
}

OLD WINDOW *newwin(int lines, int columns, int y, int x)
{
	WINDOW *window;

	lines = lines ? lines : LINES - y;
	columns = columns ? columns : COLS - x;
	window = allocate(lines, columns, y, x, (size_t)lines * columns);
	for (int i = 0; window && i < lines; i++) {
		window->_y[i] = memset((char *)(window->_lastch + lines) + i * columns, ' ', columns);
		window->_firstch[i] = window->_lastch[i] = _NOCHANGE;
	}
	return window;
}

/* Points a subwindow at the part of its original that lies under it. */
static void share(WINDOW *window)
{
	WINDOW *whole = window->_orig;
	int y = window->_begy - whole->_begy;

	window->_ch_off = window->_begx - whole->_begx;
	window->_firstch = whole->_firstch + y;
	window->_lastch = whole->_lastch + y;
	for (int i = 0; i < window->_maxy; i++)
		window->_y[i] = whole->_y[y + i] + window->_ch_off;
}

static int lies_within(WINDOW *whole, int lines, int columns, int y, int x)
{
	return y >= whole->_begy && x >= whole->_begx && y + lines <= whole->_begy + whole->_maxy && x + columns <= whole->_begx + whole->_maxx;
}

OLD WINDOW *subwin(WINDOW *whole, int lines, int columns, int y, int x)
{
	WINDOW *window;

	lines = lines ? lines : whole->_begy + whole->_maxy - y;
	columns = columns ? columns : whole->_begx + whole->_maxx - x;
	if (!lies_within(whole, lines, columns, y, x) || !(window = allocate(lines, columns, y, x, 0)))
		return NULL;
	window->_orig = whole->_orig ? whole->_orig : whole;
	window->_nextp = whole->_nextp;
	whole->_nextp = window;
	share(window);
	return window;
}

OLD int delwin(WINDOW *window)
{
	WINDOW *before = window;

	while (!window->_orig && window->_nextp != window)
		delwin(window->_nextp);
	while (before->_nextp != window)
		before = before->_nextp;
	before->_nextp = window->_nextp;
	free(window);
	return OK;
}

OLD int mvwin(WINDOW *window, int y, int x)
{
	int down = y - window->_begy, right = x - window->_begx;
	WINDOW *moved = window;

	if (!lies_within(window->_orig ? window->_orig : curscr, window->_maxy, window->_maxx, y, x))
		return ERR;
	do {
		moved->_begy += down, moved->_begx += right;
		set_shape_flags(moved);
	} while (!window->_orig && (moved = moved->_nextp) != window);
	if (window->_orig)
		share(window);
	return touchwin(window);
}

OLD int touchline(WINDOW *window, int y, int first, int last)
{
	if (y < 0 || y >= window->_maxy)
		return ERR;
	first += window->_ch_off, last += window->_ch_off;
	if (window->_firstch[y] == _NOCHANGE || window->_lastch[y] < last)
		window->_lastch[y] = last;
	if (window->_firstch[y] == _NOCHANGE || window->_firstch[y] > first)
		window->_firstch[y] = first;
	return OK;
}

OLD int touchwin(WINDOW *window)
{
	for (int y = 0; y < window->_maxy; y++)
		touchline(window, y, 0, window->_maxx - 1);
	return OK;
}

enum copying { NOTHING, ALL_BUT_BLANKS, ALL };

/* Touches the part of one window that another covers, and copies into it. */
static int cover(WINDOW *from, WINDOW *to, enum copying what)
{
	for (int y = 0; y < to->_maxy; y++) {
		for (int x = 0; x < to->_maxx; x++) {
			int row = y + to->_begy, column = x + to->_begx;
			char c;

			if (!lies_within(from, 1, 1, row, column))
				continue;
			c = from->_y[row - from->_begy][column - from->_begx];
			if (what == ALL_BUT_BLANKS && c == ' ')
				continue;
			if (what != NOTHING)
				to->_y[y][x] = c;
			touchline(to, y, x, x);
		}
	}
	return OK;
}

OLD int overlay(WINDOW *from, WINDOW *to) { return cover(from, to, ALL_BUT_BLANKS); }
OLD int overwrite(WINDOW *from, WINDOW *to) { return cover(from, to, ALL); }
OLD int touchoverlap(WINDOW *from, WINDOW *to) { return cover(from, to, NOTHING); }

OLD int idlok(WINDOW *window, int on)
{
	window->_flags = on ? window->_flags | _IDLINE : window->_flags & ~_IDLINE;
	return OK;
}
