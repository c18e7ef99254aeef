/* Signals as the old systems had them. */
#define _GNU_SOURCE
#include <errno.h>
#include <signal.h>
#include <stddef.h>
#include <sys/syscall.h>
#include <unistd.h>
#include "old.h"

#ifdef __TTYKIT_BSD
static void set_of(int mask, sigset_t *set)
{
	sigemptyset(set);
	for (int number = 1; number < 32; number++)
		if (mask & sigmask(number))
			sigaddset(set, number);
}

static int mask_of(const sigset_t *set)
{
	int mask = 0;

	for (int number = 1; number < 32; number++)
		if (sigismember(set, number))
			mask |= sigmask(number);
	return mask;
}

OLD int sigvec(int number, struct sigvec *next, struct sigvec *previous)
{
	struct sigaction action = {0}, before;

	if (next) {
		action.sa_handler = next->sv_handler;
		set_of(next->sv_mask, &action.sa_mask);
		action.sa_flags = (next->sv_flags & SV_ONSTACK ? SA_ONSTACK : 0) | (next->sv_flags & SV_INTERRUPT ? 0 : SA_RESTART) |
			(next->sv_flags & SV_RESETHAND ? SA_RESETHAND : 0);
	}
	if (sigaction(number, next ? &action : NULL, &before) < 0)
		return -1;
	if (previous) {
		previous->sv_handler = before.sa_handler;
		previous->sv_mask = mask_of(&before.sa_mask);
		previous->sv_flags = (before.sa_flags & SA_ONSTACK ? SV_ONSTACK : 0) | (before.sa_flags & SA_RESTART ? 0 : SV_INTERRUPT) |
			(before.sa_flags & SA_RESETHAND ? SV_RESETHAND : 0);
	}
	return 0;
}

static int change_mask(int how, int mask)
{
	sigset_t set, before;

	set_of(mask, &set);
	sigprocmask(how, &set, &before);
	return mask_of(&before);
}

OLD int sigblock(int mask) { return change_mask(SIG_BLOCK, mask); }
OLD int sigsetmask(int mask) { return change_mask(SIG_SETMASK, mask); }
#else
#ifdef __TTYKIT_V7
/* V7 refused a negative id, unless root was shutting down. Its cu passes -1, which Linux takes for every process. */
OLD int kill(pid_t process, int number)
{
	if (process >= 0)
		return syscall(SYS_kill, process, number);
	errno = ESRCH;
	return -1;
}
#endif

/* A handler served once, and interrupted a call. */
OLD void (*signal(int number, void (*handler)(int)))(int)
{
	struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESETHAND | SA_NODEFER}, before;

	return sigaction(number, &action, &before) < 0 ? SIG_ERR : before.sa_handler;
}
#endif
