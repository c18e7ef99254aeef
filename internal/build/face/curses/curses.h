/*
 * <curses.h> of BSD, for the library that ttykit-build links as -lcurses. Programs read and write
 * the inside of its windows, and mix its output with stdio's, so ncurses cannot stand in for it.
 * A program that wants ncurses includes <ncurses.h>, and links -lncurses.
 */
#if defined __NCURSES_H
#elif !defined WINDOW
#include <stdio.h>
#include <sgtty.h>

#define WINDOW struct _win_st
#define bool char
#define reg register
#undef TRUE
#undef FALSE
#define TRUE 1
#define FALSE 0
#define ERR 0
#define OK 1

typedef struct sgttyb SGTTY;

struct _win_st {
	short _cury, _curx; /* the cursor */
	short _maxy, _maxx; /* the size */
	short _begy, _begx; /* its place on the screen */
	short _flags;
	short _ch_off; /* its first column in _orig, whose _firstch and _lastch it shares */
	bool _clear, _leave, _scroll;
	char **_y; /* the lines, with _STANDOUT on a character that stands out */
	short *_firstch, *_lastch; /* the changed part of each line, or _NOCHANGE */
	struct _win_st *_nextp; /* a ring of a window and its subwindows */
	struct _win_st *_orig; /* the window that it is a part of, or null */
};

/* 4.4BSD's names for the members. See ../include/stdio.h for how they are reached. */
#define __TTYKIT_MEMBER(name) static __inline__ short *__ttykit_member_##name(WINDOW *__window) { return &__window->_##name; }
__TTYKIT_MEMBER(cury) __TTYKIT_MEMBER(curx) __TTYKIT_MEMBER(maxy) __TTYKIT_MEMBER(maxx) __TTYKIT_MEMBER(begy) __TTYKIT_MEMBER(begx)

#define _ENDLINE 01
#define _FULLWIN 02
#define _SCROLLWIN 04
#define _FLUSH 010
#define _FULLLINE 020
#define _IDLINE 040
#define _STANDOUT 0200
#define _NOCHANGE (-1)

/* The terminal's capabilities, under their names in termcap. CA says that there is a CM. */
#define __TTYKIT_FLAGS(each) \
	each(AM) each(BS) each(DA) each(DB) each(EO) each(HC) each(IN) each(MI) each(MS) each(NC) each(NS) each(OS) each(UL) \
	each(XB) each(XN) each(XS) each(XT) each(XX)
#define __TTYKIT_STRINGS(each) \
	each(AL) each(BT) each(CD) each(CE) each(CL) each(CM) each(CR) each(CS) each(DC) each(DL) each(DM) each(DO) each(ED) each(EI) \
	each(HO) each(IC) each(IM) each(IP) each(K0) each(K1) each(K2) each(K3) each(K4) each(K5) each(K6) each(K7) each(K8) each(K9) \
	each(KD) each(KE) each(KH) each(KL) each(KR) each(KS) each(KU) each(LL) each(MA) each(ND) each(NL) each(RC) each(SC) each(SE) \
	each(SF) each(SO) each(SR) each(TA) each(TE) each(TI) each(UC) each(UE) each(US) each(VB) each(VE) each(VS)
#define __TTYKIT_FLAG(name) extern bool name;
#define __TTYKIT_STRING(name) extern char *name;
__TTYKIT_FLAGS(__TTYKIT_FLAG)
__TTYKIT_STRINGS(__TTYKIT_STRING)
extern char *AL_PARM, *DL_PARM, *UP_PARM, *DOWN_PARM, *LEFT_PARM, *RIGHT_PARM, *BC, *UP, PC;
extern bool CA, GT, NONL, UPPERCASE, normtty, My_term, _pfast, _echoit, _rawmode, _endwin;

extern char *Def_term, ttytype[], *_unctrl[];
extern int LINES, COLS, _tty_ch, _res_flg;
extern SGTTY _tty;
extern WINDOW *stdscr, *curscr;

/* The name makes a link with ncurses fail, whose windows are not these. */
extern WINDOW *initscr() __asm__("initscr_of_BSD_needs_lcurses");
extern WINDOW *newwin(), *subwin();
extern char *longname(), *fullname(), *getcap();
extern int _putchar(), __ttykit_curses_mode();
extern int printw(const char *, ...), wprintw(WINDOW *, const char *, ...);
extern int mvprintw(int, int, const char *, ...), mvwprintw(WINDOW *, int, int, const char *, ...);
extern int scanw(const char *, ...), wscanw(WINDOW *, const char *, ...);
extern int mvscanw(int, int, const char *, ...), mvwscanw(WINDOW *, int, int, const char *, ...);

#define _puts(text) tputs(text, 0, _putchar)
#define unctrl(c) _unctrl[(c) & 0177]
#define VOID(value) (value)

#define addbytes(bytes, count) waddbytes(stdscr, bytes, count)
#define addch(c) waddch(stdscr, c)
#define addstr(text) waddstr(stdscr, text)
#define clear() wclear(stdscr)
#define clrtobot() wclrtobot(stdscr)
#define clrtoeol() wclrtoeol(stdscr)
#define delch() wdelch(stdscr)
#define deleteln() wdeleteln(stdscr)
#define erase() werase(stdscr)
#define getch() wgetch(stdscr)
#define getstr(line) wgetstr(stdscr, line)
#define inch() winch(stdscr)
#define insch(c) winsch(stdscr, c)
#define insertln() winsertln(stdscr)
#define move(y, x) wmove(stdscr, y, x)
#define refresh() wrefresh(stdscr)
#define standend() wstandend(stdscr)
#define standout() wstandout(stdscr)

#define __ttykit_at(window, y, x, action) (wmove(window, y, x) == ERR ? ERR : action)
#define mvwaddbytes(window, y, x, bytes, count) __ttykit_at(window, y, x, waddbytes(window, bytes, count))
#define mvwaddch(window, y, x, c) __ttykit_at(window, y, x, waddch(window, c))
#define mvwaddstr(window, y, x, text) __ttykit_at(window, y, x, waddstr(window, text))
#define mvwdelch(window, y, x) __ttykit_at(window, y, x, wdelch(window))
#define mvwgetch(window, y, x) __ttykit_at(window, y, x, wgetch(window))
#define mvwgetstr(window, y, x, line) __ttykit_at(window, y, x, wgetstr(window, line))
#define mvwinch(window, y, x) __ttykit_at(window, y, x, winch(window))
#define mvwinsch(window, y, x, c) __ttykit_at(window, y, x, winsch(window, c))
#define mvaddbytes(y, x, bytes, count) mvwaddbytes(stdscr, y, x, bytes, count)
#define mvaddch(y, x, c) mvwaddch(stdscr, y, x, c)
#define mvaddstr(y, x, text) mvwaddstr(stdscr, y, x, text)
#define mvdelch(y, x) mvwdelch(stdscr, y, x)
#define mvgetch(y, x) mvwgetch(stdscr, y, x)
#define mvgetstr(y, x, line) mvwgetstr(stdscr, y, x, line)
#define mvinch(y, x) mvwinch(stdscr, y, x)
#define mvinsch(y, x, c) mvwinsch(stdscr, y, x, c)

#define clearok(window, on) ((window)->_clear = (on))
#define leaveok(window, on) ((window)->_leave = (on))
#define scrollok(window, on) ((window)->_scroll = (on))
#define flushok(window, on) ((window)->_flags = (on) ? (window)->_flags | _FLUSH : (window)->_flags & ~_FLUSH)
#define getyx(window, y, x) ((y) = (window)->_cury, (x) = (window)->_curx)
#define winch(window) ((window)->_y[(window)->_cury][(window)->_curx] & 0177)

/* The numbers are those of RAW, CBREAK, ECHO and CRMOD, whose names a program may have taken. */
#define raw() __ttykit_curses_mode(040, TRUE)
#define noraw() __ttykit_curses_mode(040, FALSE)
#define cbreak() __ttykit_curses_mode(02, TRUE)
#define nocbreak() __ttykit_curses_mode(02, FALSE)
#define echo() __ttykit_curses_mode(010, TRUE)
#define noecho() __ttykit_curses_mode(010, FALSE)
#define nl() __ttykit_curses_mode(020, TRUE)
#define nonl() __ttykit_curses_mode(020, FALSE)
#define crmode() cbreak()
#define nocrmode() nocbreak()
#define savetty() __ttykit_savetty()
#define resetty() __ttykit_resetty()

#define baudrate() (_tty.sg_ospeed)
#define erasechar() (_tty.sg_erase)
#define killchar() (_tty.sg_kill)

#endif
