/* <regexp.h>: the regular expressions of 4.3BSD and MINIX, which have the syntax of egrep. */
#ifndef TTYKIT_OLD_REGEXP_H
#define TTYKIT_OLD_REGEXP_H

#ifdef INIT
#error "System V's <regexp.h>, with compile and step, is not supplied. Configure the program for regcmp or re_comp"
#endif

#define NSUBEXP 10

typedef struct regexp {
	char *startp[NSUBEXP], *endp[NSUBEXP];
} regexp;

/* POSIX has given these names to other functions. */
#define regcomp __ttykit_regcomp
#define regexec __ttykit_regexec
extern regexp *regcomp();
extern int regexec();

#endif
