/* Changing the text of a window. */
#define _GNU_SOURCE
#include <stdarg.h>
#include "internal.h"

static void put(WINDOW *window, int y, int x, char c)
{
	if (window->_y[y][x] != c) {
		window->_y[y][x] = c;
		touchline(window, y, x, x);
	}
}

static void blank(WINDOW *window, int y, int from)
{
	for (int x = from; x < window->_maxx; x++)
		put(window, y, x, ' ');
}

static void copy_line(WINDOW *window, int from, int to)
{
	for (int x = 0; x < window->_maxx; x++)
		put(window, to, x, window->_y[from][x]);
}

static void delete_line(WINDOW *window, int y)
{
	for (; y < window->_maxy - 1; y++)
		copy_line(window, y + 1, y);
	blank(window, y, 0);
}

OLD int wmove(WINDOW *window, int y, int x)
{
	if (y < 0 || x < 0 || y >= window->_maxy || x >= window->_maxx)
		return ERR;
	window->_cury = y, window->_curx = x;
	return OK;
}

OLD int scroll(WINDOW *window)
{
	if (!window->_scroll)
		return ERR;
	delete_line(window, 0);
	return OK;
}

static int next_line(WINDOW *window)
{
	if (window->_cury < window->_maxy - 1)
		window->_cury++;
	else if (scroll(window) == ERR)
		return ERR;
	return OK;
}

OLD int waddch(WINDOW *window, int c)
{
	switch (c = (char)c) {
	case '\t':
		for (int count = 8 - window->_curx % 8; count > 0; count--)
			if (waddch(window, ' ') == ERR)
				return ERR;
		return OK;
	case '\n':
		wclrtoeol(window);
		if (next_line(window) == ERR)
			return ERR;
		if (!NONL)
			window->_curx = 0;
		return OK;
	case '\r':
		window->_curx = 0;
		return OK;
	case '\b':
		window->_curx -= window->_curx > 0;
		return OK;
	}
	put(window, window->_cury, window->_curx, c | (window->_flags & _STANDOUT));
	if (window->_curx < window->_maxx - 1)
		window->_curx++;
	else if (next_line(window) == OK)
		window->_curx = 0;
	else
		return ERR;
	return OK;
}

OLD int waddbytes(WINDOW *window, const char *bytes, int count)
{
	while (count-- > 0)
		if (waddch(window, *bytes++) == ERR)
			return ERR;
	return OK;
}

/* On the VAX, a null pointer led to an empty string. */
OLD int waddstr(WINDOW *window, const char *text) { return text ? waddbytes(window, text, strlen(text)) : OK; }

OLD int vwprintw(WINDOW *window, const char *format, va_list values)
{
	char *text;
	int result;

	if (vasprintf(&text, format ? format : "", values) < 0)
		return ERR;
	result = waddstr(window, text);
	free(text);
	return result;
}

OLD int _sprintw(WINDOW *window, const char *format, long *words) { return wprintw(window, format, WORDS(words)); }

#define PRINT(window) \
	va_list values; \
	va_start(values, format); \
	int result = vwprintw(window, format, values); \
	va_end(values); \
	return result

OLD int printw(const char *format, ...) { PRINT(stdscr); }
OLD int wprintw(WINDOW *window, const char *format, ...) { PRINT(window); }

OLD int mvprintw(int y, int x, const char *format, ...)
{
	if (wmove(stdscr, y, x) == ERR)
		return ERR;
	PRINT(stdscr);
}

OLD int mvwprintw(WINDOW *window, int y, int x, const char *format, ...)
{
	if (wmove(window, y, x) == ERR)
		return ERR;
	PRINT(window);
}

OLD int wclrtoeol(WINDOW *window)
{
	blank(window, window->_cury, window->_curx);
	return touchline(window, window->_cury, window->_curx, window->_maxx - 1);
}

OLD int wclrtobot(WINDOW *window)
{
	for (int y = window->_cury; y < window->_maxy; y++)
		blank(window, y, y == window->_cury ? window->_curx : 0);
	return OK;
}

OLD int werase(WINDOW *window)
{
	window->_cury = window->_curx = 0;
	return wclrtobot(window);
}

OLD int wclear(WINDOW *window)
{
	window->_clear = TRUE;
	return werase(window);
}

OLD int wdeleteln(WINDOW *window)
{
	delete_line(window, window->_cury);
	return OK;
}

OLD int winsertln(WINDOW *window)
{
	for (int y = window->_maxy - 1; y > window->_cury; y--)
		copy_line(window, y - 1, y);
	blank(window, window->_cury, 0);
	return OK;
}

OLD int wdelch(WINDOW *window)
{
	int y = window->_cury, x = window->_curx;

	for (; x < window->_maxx - 1; x++)
		put(window, y, x, window->_y[y][x + 1]);
	put(window, y, x, ' ');
	return OK;
}

OLD int winsch(WINDOW *window, int c)
{
	int y = window->_cury, x = window->_maxx - 1;

	for (; x > window->_curx; x--)
		put(window, y, x, window->_y[y][x - 1]);
	put(window, y, x, c);
	return OK;
}

OLD int wstandout(WINDOW *window)
{
	if (SO)
		window->_flags |= _STANDOUT;
	return SO ? OK : ERR;
}

OLD int wstandend(WINDOW *window)
{
	window->_flags &= ~_STANDOUT;
	return SO ? OK : ERR;
}

OLD int box(WINDOW *window, int side, int top)
{
	for (int x = 0; x < window->_maxx; x++)
		window->_y[0][x] = window->_y[window->_maxy - 1][x] = top;
	for (int y = 0; y < window->_maxy; y++)
		window->_y[y][0] = window->_y[y][window->_maxx - 1] = side;
	return touchwin(window);
}
