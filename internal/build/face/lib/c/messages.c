/* The tables of messages. A program may build its own strerror or strsignal on them. */
#define _GNU_SOURCE
#include <locale.h>
#include <string.h>
#include "old.h"

#define ERRORS 134

OLD int old_nerr __asm__("sys_nerr") = ERRORS;
OLD char *old_errlist[ERRORS] __asm__("sys_errlist");

#include <signal.h>

OLD const char *old_siglist[NSIG] __asm__("sys_siglist") = {
	[SIGHUP] = "Hangup", [SIGINT] = "Interrupt", [SIGQUIT] = "Quit", [SIGILL] = "Illegal instruction", [SIGTRAP] = "Trace trap",
	[SIGABRT] = "Aborted", [SIGBUS] = "Bus error", [SIGFPE] = "Arithmetic fault", [SIGKILL] = "Killed", [SIGUSR1] = "User signal 1",
	[SIGSEGV] = "Segmentation fault", [SIGUSR2] = "User signal 2", [SIGPIPE] = "Broken pipe", [SIGALRM] = "Alarm clock",
	[SIGTERM] = "Terminated", [SIGCHLD] = "Child changed", [SIGCONT] = "Continued", [SIGSTOP] = "Stopped (signal)",
	[SIGTSTP] = "Stopped", [SIGTTIN] = "Stopped (tty input)", [SIGTTOU] = "Stopped (tty output)", [SIGURG] = "Urgent data",
	[SIGXCPU] = "Out of processor time", [SIGXFSZ] = "File too large", [SIGVTALRM] = "Virtual timer", [SIGPROF] = "Profiling timer",
	[SIGWINCH] = "Window changed", [SIGIO] = "I/O possible", [SIGSYS] = "Bad system call",
};

/* They are filled under names of their own, in case the program has its own tables. */
extern char *our_errlist[ERRORS] __attribute__((__alias__("sys_errlist"), __visibility__("hidden")));
extern const char *our_siglist[NSIG] __attribute__((__alias__("sys_siglist"), __visibility__("hidden")));

__attribute__((__constructor__)) static void fill_tables(void)
{
	locale_t plain = newlocale(LC_ALL_MASK, "C", 0);

	for (int number = 0; number < ERRORS; number++) {
		char *message = strerror_l(number, plain);

		our_errlist[number] = __builtin_strncmp(message, "Unknown", 7) ? message : "Unknown error";
	}
	for (int number = 0; number < NSIG; number++)
		if (!our_siglist[number])
			our_siglist[number] = "Unknown signal";
}
