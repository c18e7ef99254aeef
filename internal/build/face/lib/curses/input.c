/* Reading keys, which goes through stdio. */
#include <stdarg.h>
#include "internal.h"

/* A key that is to be shown in the window cannot wait for the end of a line. */
OLD int wgetch(WINDOW *window)
{
	int must_switch = _echoit && !_rawmode, c;

	if (must_switch)
		cbreak();
	fflush(stdout);
	c = fgetc(stdin);
	if (_echoit && c != EOF) { /* the terminal has echoed it */
		if (wmove(curscr, window->_cury + window->_begy, window->_curx + window->_begx) == OK)
			waddch(curscr, c);
		waddch(window, c);
	}
	if (must_switch)
		nocbreak();
	return c;
}

static int read_line(WINDOW *window, char *line, size_t size)
{
	int c;

	while ((c = wgetch(window)) != '\n' && c != EOF && --size > 0)
		*line++ = c;
	*line = '\0';
	return c == EOF ? ERR : OK;
}

OLD int wgetstr(WINDOW *window, char *line) { return read_line(window, line, -1); }

OLD int vwscanw(WINDOW *window, const char *format, va_list places)
{
	char line[1024];

	return read_line(window, line, sizeof line) == OK ? vsscanf(line, format, places) : ERR;
}

#define SCAN(window, y, x) \
	va_list places; \
	va_start(places, format); \
	int result = wmove(window, y, x) == OK ? vwscanw(window, format, places) : ERR; \
	va_end(places); \
	return result

OLD int scanw(const char *format, ...) { SCAN(stdscr, stdscr->_cury, stdscr->_curx); }
OLD int wscanw(WINDOW *window, const char *format, ...) { SCAN(window, window->_cury, window->_curx); }
OLD int mvscanw(int y, int x, const char *format, ...) { SCAN(stdscr, y, x); }
OLD int mvwscanw(WINDOW *window, int y, int x, const char *format, ...) { SCAN(window, y, x); }
