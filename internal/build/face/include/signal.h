/* <signal.h>: the system's own, with the signals and the calls that Linux lacks. */
#ifndef TTYKIT_OLD_SIGNAL_H
#define TTYKIT_OLD_SIGNAL_H

#include_next <signal.h>

#ifndef SIGEMT
#define SIGEMT SIGSTKFLT /* which Linux never sends either */
#endif
#define BADSIG SIG_ERR

#ifdef __TTYKIT_BSD
#undef sigmask
#define sigmask(number) (1 << ((number) - 1))

struct sigvec {
	void (*sv_handler)();
	int sv_mask;
	int sv_flags;
};
#define sv_onstack sv_flags
#define SV_ONSTACK 1
#define SV_INTERRUPT 2
#define SV_RESETHAND 4

extern int sigvec(int, struct sigvec *, struct sigvec *);
#endif

#endif
