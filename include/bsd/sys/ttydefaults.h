/* <sys/ttydefaults.h>: the settings of a new terminal, which are those of --dialect bsd. */
#ifndef TTYKIT_SYS_TTYDEFAULTS_H
#define TTYKIT_SYS_TTYDEFAULTS_H
#pragma GCC system_header

#define TTYDEF_IFLAG (BRKINT | ICRNL | IMAXBEL | IXON | IXANY)
#define TTYDEF_OFLAG (OPOST | ONLCR)
#define TTYDEF_CFLAG (CREAD | CS8 | HUPCL)
#define TTYDEF_LFLAG_NOECHO (ICANON | ISIG | IEXTEN)
#define TTYDEF_LFLAG_ECHO (TTYDEF_LFLAG_NOECHO | ECHO | ECHOE | ECHOKE | ECHOCTL)
#define TTYDEF_LFLAG TTYDEF_LFLAG_ECHO
#define TTYDEF_SPEED B9600

#include "../../ttykit/ctrl.h"
#include "../../ttykit/keys.h"
#define CERASE  0177
#define CERASE2 0377 /* off, as in 4.4BSD, which had no second erase key */
#define CQUIT   034
#define CSTATUS 024
#define CEOL    0377
#define CMIN    1
#define CTIME   0
#define CEOT    CEOF
#define CBRK    CEOL
#define CRPRNT  CREPRINT
#define CFLUSH  CDISCARD

#define __TTYKIT_DEFAULT_CHARS { \
	CEOF, CEOL, CEOL, CERASE, CWERASE, CKILL, CREPRINT, CERASE2, CINTR, CQUIT, \
	CSUSP, CDSUSP, CSTART, CSTOP, CLNEXT, CDISCARD, CMIN, CTIME, CSTATUS, _POSIX_VDISABLE }

#endif

#if defined TTYDEFCHARS && defined NCCS
#undef TTYDEFCHARS
__attribute__((__unused__)) static cc_t ttydefchars[NCCS] = __TTYKIT_DEFAULT_CHARS;
#endif
