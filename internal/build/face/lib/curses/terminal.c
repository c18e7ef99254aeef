/* The terminal: its capabilities and modes, and the start and the end of its use. */
#include <signal.h>
#include "internal.h"

#define DEFINE_FLAG(name) OLD bool name;
#define DEFINE_STRING(name) OLD char *name;
__TTYKIT_FLAGS(DEFINE_FLAG)
__TTYKIT_STRINGS(DEFINE_STRING)
OLD char *AL_PARM, *DL_PARM, *UP_PARM, *DOWN_PARM, *LEFT_PARM, *RIGHT_PARM;
OLD bool CA, GT, NONL, UPPERCASE, normtty, My_term, _pfast, _echoit = TRUE, _rawmode, _endwin;
OLD char *Def_term = "unknown", ttytype[50];
OLD int LINES, COLS, _tty_ch = 1, _res_flg;
OLD SGTTY _tty;
OLD WINDOW *stdscr, *curscr;
extern short ospeed;

OLD char *_unctrl[0200] = {
	"^@", "^A", "^B", "^C", "^D", "^E", "^F", "^G", "^H", "^I", "^J", "^K", "^L", "^M", "^N", "^O",
	"^P", "^Q", "^R", "^S", "^T", "^U", "^V", "^W", "^X", "^Y", "^Z", "^[", "^\\", "^]", "^^", "^_", [0177] = "^?",
};

__attribute__((__constructor__)) static void name_printing_characters(void)
{
	static char names[0177][2];

	for (int c = ' '; c < 0177; c++) {
		names[c][0] = c;
		if (!_unctrl[c])
			_unctrl[c] = names[c];
	}
}

OLD int _putchar(int c) { return fputc(c, stdout); }

int __ttykit_curses_mode(int flag, int on)
{
	_tty.sg_flags = on ? _tty.sg_flags | flag : _tty.sg_flags & ~flag;
	if (flag == ECHO)
		_echoit = on;
	else if (flag != CRMOD)
		_rawmode = on;
	_pfast = (_tty.sg_flags & RAW) || !(_tty.sg_flags & CRMOD);
	return stty(_tty_ch, &_tty);
}

int __ttykit_savetty(void)
{
	int result = gtty(_tty_ch, &_tty);

	_res_flg = _tty.sg_flags;
	return result;
}

int __ttykit_resetty(void)
{
	_tty.sg_flags = _res_flg;
	_echoit = (_res_flg & ECHO) != 0;
	_rawmode = (_res_flg & (RAW | CBREAK)) != 0;
	return stty(_tty_ch, &_tty);
}

OLD int gettmode(void)
{
	if (savetty() < 0)
		return ERR;
	ospeed = _tty.sg_ospeed;
	UPPERCASE = (_tty.sg_flags & LCASE) != 0;
	GT = (_tty.sg_flags & XTABS) == 0;
	_pfast = NONL = !(_tty.sg_flags & CRMOD);
	_tty.sg_flags &= ~XTABS;
	stty(_tty_ch, &_tty);
	return OK;
}

OLD char *getcap(const char *name) { return tgetstr(name, NULL); }

/* Returns termcap's name for a variable, which is in small letters. */
static const char *lower(const char *name)
{
	static char small[3];

	small[0] = name[0] | 040;
	small[1] = name[1] | 040;
	return small;
}

OLD int setterm(const char *type)
{
	static char entry[4096];
	int is_known = tgetent(entry, *type ? type : Def_term) == 1;

#define GET_FLAG(name) name = is_known && tgetflag(lower(#name)) > 0;
#define GET_STRING(name) name = is_known ? tgetstr(lower(#name), NULL) : NULL;
	__TTYKIT_FLAGS(GET_FLAG)
	__TTYKIT_STRINGS(GET_STRING)
	if (is_known) {
		AL_PARM = tgetstr("AL", NULL), DL_PARM = tgetstr("DL", NULL), UP_PARM = tgetstr("UP", NULL);
		DOWN_PARM = tgetstr("DO", NULL), LEFT_PARM = tgetstr("LE", NULL), RIGHT_PARM = tgetstr("RI", NULL);
	}
	if (LINES == 0)
		LINES = is_known && tgetnum("li") > 5 ? tgetnum("li") : 24;
	if (COLS == 0)
		COLS = is_known && tgetnum("co") > 4 ? tgetnum("co") : 80;
	if (!SO || tgetnum("sg") > 0) /* where standout takes up a place, it would move the text */
		SO = is_known && tgetnum("ug") <= 0 ? US : NULL, SE = SO ? UE : NULL;
	CA = CM != NULL;
	strncpy(ttytype, type, sizeof ttytype - 1);
	return is_known ? OK : ERR;
}

/* These two give the last and the first of the names that start an entry of termcap. */
OLD char *fullname(const char *entry, char *name)
{
	const char *end = entry + strcspn(entry, ":"), *start = end;

	while (start > entry && start[-1] != '|')
		start--;
	name[end - start] = '\0';
	return memmove(name, start, end - start);
}

OLD char *longname(const char *entry, char *name) { return *entry ? fullname(entry, name) : name; }

OLD int endwin(void)
{
	resetty();
	if (curscr)
		__ttykit_leave_standout();
	send(VE);
	send(TE);
	_endwin = TRUE;
	fflush(stdout);
	return OK;
}

/* The handler of SIGTSTP. */
OLD void tstp(void)
{
	struct sigaction stop = {.sa_handler = SIG_DFL}, handler;
	bool echoit = _echoit, rawmode = _rawmode, had_ended = _endwin;
	SGTTY modes;
	sigset_t only;

	gtty(_tty_ch, &modes);
	if (!had_ended) {
		mvcur(curscr->_cury, curscr->_curx, LINES - 1, 0);
		endwin();
	}
	sigaction(SIGTSTP, &stop, &handler);
	sigemptyset(&only);
	sigaddset(&only, SIGTSTP);
	sigprocmask(SIG_UNBLOCK, &only, NULL);
	kill(0, SIGTSTP);
	sigaction(SIGTSTP, &handler, NULL);
	if (!had_ended) {
		_tty = modes, _echoit = echoit, _rawmode = rawmode;
		stty(_tty_ch, &_tty);
		wrefresh(curscr);
	}
}

OLD WINDOW *initscr(void)
{
	struct sigaction on_stop = {.sa_handler = (void (*)(int))tstp, .sa_flags = SA_RESTART};
	const char *type = My_term ? NULL : getenv("TERM");

	if (!My_term) {
		for (_tty_ch = 0; _tty_ch < 2 && gtty(_tty_ch, &_tty) < 0;)
			_tty_ch++;
		gettmode();
	}
	setterm(type ? type : Def_term);
	send(TI);
	send(VS);
	_endwin = FALSE;
	curscr = newwin(LINES, COLS, 0, 0);
	stdscr = newwin(LINES, COLS, 0, 0);
	if (!curscr || !stdscr)
		return NULL;
	curscr->_clear = TRUE;
	sigaction(SIGTSTP, &on_stop, NULL);
	return stdscr;
}

/* For a file that has not included <curses.h>. */
OLD WINDOW *plain_initscr(void) __asm__("initscr");
WINDOW *plain_initscr(void) { return initscr(); }
