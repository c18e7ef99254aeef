/*
 * probe makes the system calls that a test asks for. Each line on descriptor 3
 * is a verb, a descriptor, a number and hex data. Each answer on descriptor 4
 * is an errno and hex data.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static unsigned char data[8192], caught[256];
static volatile sig_atomic_t count;

static void note(int sig) { caught[count++ % sizeof caught] = sig; }

static FILE *in, *out;
static pthread_t mainThread;
static void *serve(void *);

static void *serveAlone(void *greeting)
{
	pthread_join(mainThread, NULL);
	return serve(greeting);
}

/* handOn lets a child answer until it exits, and then answers for that. */
static long handOn(void (*inParent)(pid_t))
{
	int ready[2];
	pid_t child;

	if (pipe(ready) < 0 || (child = fork()) < 0)
		return -1;
	if (child > 0 && inParent)
		inParent(child);
	close(ready[1]);
	if (read(ready[0], data, 1) < 0 || close(ready[0]) < 0)
		return -1;
	return child > 0 && waitpid(child, NULL, 0) < 0 ? -1 : 0;
}

static void orphan(pid_t child)
{
	setpgid(child, child);
	setsid();
}

/* lookAlike takes as controlling terminal the pty with a given number in a new devpts. */
static long lookAlike(unsigned long number)
{
	unsigned got = -1;
	int opened, master = -1;

	if (unshare(CLONE_NEWNS) < 0 || mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) < 0 ||
	    mount("devpts", "/dev/pts", "devpts", 0, "newinstance,ptmxmode=666") < 0)
		return -1;
	while (got != number) /* the masters stay clear of the descriptors that tests choose */
		if ((opened = open("/dev/pts/ptmx", O_RDWR | O_NOCTTY)) < 0 || (master = fcntl(opened, F_DUPFD, 100)) < 0 ||
		    close(opened) < 0 || ioctl(master, TIOCGPTN, &got) < 0)
			return -1;
	if (unlockpt(master) < 0 || (opened = ioctl(master, TIOCGPTPEER, O_RDWR | O_NOCTTY)) < 0)
		return -1;
	return ioctl(opened, TIOCSCTTY, 0) < 0 ? -1 : close(opened);
}

/* become changes who the caller is. */
static long become(const char *verb, unsigned long number)
{
	struct sigaction interrupt = {.sa_handler = note};
	pthread_t thread;

	if (!strcmp(verb, "fork"))
		return handOn(NULL);
	if (!strcmp(verb, "fork-orphan"))
		return handOn(orphan);
	if (!strcmp(verb, "exit"))
		_exit(0);
	if (!strcmp(verb, "thread")) { /* number says whether the main thread ends or sleeps */
		mainThread = pthread_self();
		pthread_create(&thread, NULL, number ? serveAlone : serve, "0\n");
		while (!number)
			pause();
		pthread_exit(NULL);
	}
	if (!strcmp(verb, "setsid"))
		return setsid() < 0 ? -1 : 0;
	if (!strcmp(verb, "setpgid"))
		return setpgid(0, 0);
	if (!strcmp(verb, "user"))
		return setgroups(0, NULL) || setgid(number) || setuid(number) ? -1 : 0;
	if (!strcmp(verb, "unshare"))
		return unshare(number);
	if (!strcmp(verb, "look-alike"))
		return lookAlike(number);
	if (!strcmp(verb, "catch"))
		return sigaction(number, &interrupt, NULL);
	if (!strcmp(verb, "ignore"))
		return signal(number, SIG_IGN) == SIG_ERR ? -1 : 0;
	if (!strcmp(verb, "hide"))
		return prctl(PR_SET_DUMPABLE, 0);
	errno = ENOSYS;
	return -1;
}

/* call returns how much of data is the answer, or -1. */
static long call(const char *verb, int fd, unsigned long number, long size)
{
	struct pollfd wait = {fd, POLLIN, 0};

	if (!strcmp(verb, "ioctl"))
		return ioctl(fd, number, data) < 0 ? -1 : size;
	if (!strcmp(verb, "ioctl-value"))
		return ioctl(fd, number, (unsigned long)data[0]);
	if (!strcmp(verb, "write"))
		return write(fd, data, size) < 0 ? -1 : 0;
	if (!strcmp(verb, "read"))
		return read(fd, data, number);
	if (!strcmp(verb, "read-ready")) {
		if (poll(&wait, 1, 0) == 1)
			return read(fd, data, number);
		errno = EAGAIN;
		return -1;
	}
	if (!strcmp(verb, "nonblock"))
		return fcntl(fd, F_SETFL, O_NONBLOCK);
	if (!strcmp(verb, "writable")) {
		wait.events = POLLOUT;
		data[0] = poll(&wait, 1, 0);
		return 1;
	}
	if (!strcmp(verb, "open") || !strcmp(verb, "open-with")) {
		int opened = open((char *)data, (verb[4] ? number : O_RDWR) | O_NOCTTY);
		return opened < 0 || dup2(opened, fd) < 0 || (opened != fd && close(opened) < 0) ? -1 : 0;
	}
	if (!strcmp(verb, "name"))
		return readlink("/proc/self/fd/0", (char *)data, sizeof data);
	if (!strcmp(verb, "pid"))
		return sprintf((char *)data, "%d", getpid());
	if (!strcmp(verb, "signals")) {
		memcpy(data, caught, count);
		return count;
	}
	return become(verb, number);
}

static void *serve(void *greeting)
{
	static char line[2 * sizeof data + 100];

	fputs(greeting, out);
	fflush(out);
	while (fgets(line, sizeof line, in)) {
		char verb[20];
		unsigned long number;
		int fd, at;
		long size = 0;

		if (sscanf(line, "%19s %d %lu %n", verb, &fd, &number, &at) != 3)
			exit(2);
		memset(data, 0, sizeof data);
		while (sscanf(line + at + 2 * size, "%2hhx", &data[size]) == 1)
			size++;
		size = call(verb, fd, number, size);
		fprintf(out, "%d ", size < 0 ? errno : 0);
		for (long i = 0; i < size; i++)
			fprintf(out, "%02x", data[i]);
		fputc('\n', out);
		fflush(out);
	}
	exit(0);
}

int main(void)
{
	struct sigaction action = {.sa_handler = note, .sa_flags = SA_RESTART};

	sigaction(SIGHUP, &action, NULL);
	sigaction(SIGINT, &action, NULL);
	sigaction(SIGQUIT, &action, NULL);
	sigaction(SIGTSTP, &action, NULL);
	in = fdopen(3, "r");
	out = fdopen(4, "w");
	serve("");
}
