/* Interrupts its own job as soon as it starts, and prints how many interrupts it got. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static volatile sig_atomic_t interrupts, done;

static void note(int sig)
{
	interrupts += sig == SIGINT;
	done |= sig == SIGTERM;
}

int main(void)
{
	sigset_t term, none;

	signal(SIGINT, note);
	signal(SIGTERM, note);
	kill(0, SIGINT);
	sigemptyset(&none);
	sigemptyset(&term);
	sigaddset(&term, SIGTERM);
	sigprocmask(SIG_BLOCK, &term, NULL);
	kill(getpgrp(), SIGTERM); /* ptyrun leads the job, and passes this on after any repeat */
	while (!done)
		sigsuspend(&none);
	printf("%d\n", (int)interrupts);
	return 0;
}
