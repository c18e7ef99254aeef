/* <curses.h> where it is ncurses. The terminal headers have one too, which would hide that the system's is missing. */
#if __has_include(<unctrl.h>)
#include_next <curses.h>
#else
#error "<curses.h> is missing; install the package libncurses-dev, or ncurses-devel"
#endif
