/* What the files of BSD's curses share. It draws with the strings of termcap, which libtinfo gives. */
#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include "../c/old.h"

extern int tgetent(char *, const char *), tgetnum(const char *), tgetflag(const char *), tputs(const char *, int, int (*)());
extern char *tgetstr(const char *, char **), *tgoto(const char *, int, int);

extern int touchline(WINDOW *, int, int, int), touchwin(WINDOW *), wmove(WINDOW *, int, int), wrefresh(WINDOW *);
extern int waddch(WINDOW *, int), waddstr(WINDOW *, const char *), wclrtoeol(WINDOW *), scroll(WINDOW *), mvcur(int, int, int, int);

/* Sends a capability, if the terminal has it. */
static inline void send(const char *capability)
{
	if (capability)
		tputs(capability, 1, _putchar);
}

/* Takes the terminal out of standout mode. */
extern void __ttykit_leave_standout(void);
