/* Making the screen look like a window. curscr is what the screen has, and its cursor is the terminal's. */
#include "internal.h"

/* A few characters are quicker to send again than to move over. */
#define SHORT_GAP 4

static void set_standout(int on)
{
	if (on != (curscr->_flags & _STANDOUT))
		send(on ? SO : SE);
	curscr->_flags = (curscr->_flags & ~_STANDOUT) | on;
}

void __ttykit_leave_standout(void) { set_standout(0); }

/* Without addressing, the cursor goes to the left margin, and from there by single steps. */
static void step_to(int from_y, int y, int x)
{
	_putchar('\r');
	for (; from_y < y; from_y++)
		_putchar('\n');
	for (; from_y > y; from_y--)
		send(UP);
	for (int at = 0; at < x; at++)
		ND ? send(ND) : _putchar(curscr && y < LINES ? curscr->_y[y][at] & 0177 : ' ');
}

OLD int mvcur(int from_y, int from_x, int y, int x)
{
	if (CM)
		send(tgoto(CM, x < COLS ? x : COLS - 1, y < LINES ? y : LINES - 1));
	else
		step_to(from_y, y, x);
	return OK;
}

/* The column COLS stands for a place that is not known, since terminals differ after the last. */
static void go_to(int y, int x)
{
	if (y == curscr->_cury && x == curscr->_curx)
		return;
	if (!MS)
		set_standout(0);
	mvcur(curscr->_cury, curscr->_curx, y, x);
	curscr->_cury = y, curscr->_curx = x;
}

static void draw(int y, int x, char c)
{
	if (y == LINES - 1 && x == COLS - 1 && AM && !XN) /* which would scroll the screen */
		return;
	go_to(y, x);
	set_standout(c & _STANDOUT);
	_putchar(c & 0177);
	curscr->_y[y][x] = c;
	curscr->_curx = (c & 0177) < ' ' ? COLS : x + 1;
	if (x == COLS - 1 && AM && !XN)
		curscr->_cury++, curscr->_curx = 0;
}

static int count_blanks_at_end(const char *line, int length)
{
	int count = 0;

	while (count < length && line[length - 1 - count] == ' ')
		count++;
	return count;
}

/* Brings the columns first to last of a window's line to the screen. */
static void update_line(WINDOW *window, int line, int first, int last)
{
	int y = window->_begy + line, left = window->_begx, width = left + window->_maxx > COLS ? COLS - left : window->_maxx;
	const char *wanted = window->_y[line];
	char *shown = curscr->_y[y] + left;
	int blank_from = width - count_blanks_at_end(wanted, width);
	int may_clear = CE && last >= width - 1 && count_blanks_at_end(curscr->_y[y], COLS) >= COLS - left - width;

	for (int x = first < -left ? -left : first; x <= last && x < width; x++) {
		if (wanted[x] == shown[x])
			continue;
		if (x >= blank_from && may_clear) {
			go_to(y, left + x);
			set_standout(0);
			send(CE);
			memset(shown + x, ' ', width - x);
			return;
		}
		while (curscr->_cury == y && curscr->_curx < left + x && curscr->_curx + SHORT_GAP >= left + x && curscr->_y[y][curscr->_curx] >= ' ')
			draw(y, curscr->_curx, curscr->_y[y][curscr->_curx]);
		draw(y, left + x, wanted[x]);
	}
}

/* Clears the screen. With keeps_text, it then draws again what was there. */
static void start_afresh(int keeps_text)
{
	set_standout(0);
	if (CL)
		tputs(CL, LINES, _putchar);
	curscr->_cury = curscr->_curx = 0;
	curscr->_clear = FALSE;
	for (int y = 0; y < LINES; y++) {
		for (int x = 0; x < COLS; x++) {
			if (!keeps_text)
				curscr->_y[y][x] = ' ';
			else if (curscr->_y[y][x] != ' ')
				draw(y, x, curscr->_y[y][x]);
		}
	}
}

static void update(WINDOW *window)
{
	for (int line = 0; line < window->_maxy; line++) {
		short *first = &window->_firstch[line], *last = &window->_lastch[line];
		int from = window->_ch_off, to = from + window->_maxx - 1, y = window->_begy + line;

		if (*first == _NOCHANGE)
			continue;
		if (y >= 0 && y < LINES)
			update_line(window, line, *first > from ? *first - from : 0, (*last < to ? *last : to) - from);
		if (*first >= from && *last <= to) /* or else a change is left for the rest of its original */
			*first = *last = _NOCHANGE;
	}
}

OLD int wrefresh(WINDOW *window)
{
	int y = window->_begy + window->_cury, x = window->_begx + window->_curx;

	if (_endwin) {
		send(VS);
		send(TI);
		_endwin = FALSE;
	}
	if (window->_clear || curscr->_clear)
		touchwin(window);
	if (window == curscr || curscr->_clear || (window->_clear && (window->_flags & _FULLWIN)))
		start_afresh(window == curscr);
	window->_clear = FALSE;
	if (window != curscr)
		update(window);
	set_standout(0);
	if (!window->_leave && y < LINES && x < COLS)
		go_to(y, x);
	else if (wmove(window, curscr->_cury - window->_begy, curscr->_curx - window->_begx) == ERR)
		window->_cury = window->_curx = 0;
	fflush(stdout);
	return OK;
}
