/*
 * probe makes the system calls that a test asks for. Each line on descriptor 3
 * is a verb, a descriptor, a number and hex data. Each answer on descriptor 4
 * is an errno and hex data.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <unistd.h>

static unsigned char data[8192], caught[256];
static volatile sig_atomic_t count;

static void note(int sig) { caught[count++ % sizeof caught] = sig; }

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
	if (!strcmp(verb, "open")) {
		int opened = open((char *)data, O_RDWR | O_NOCTTY);
		return opened < 0 || dup2(opened, fd) < 0 ? -1 : 0;
	}
	if (!strcmp(verb, "signals")) {
		memcpy(data, caught, count);
		return count;
	}
	if (!strcmp(verb, "hide"))
		return prctl(PR_SET_DUMPABLE, 0);
	errno = ENOSYS;
	return -1;
}

int main(void)
{
	static char line[2 * sizeof data + 100];
	FILE *in = fdopen(3, "r"), *out = fdopen(4, "w");
	struct sigaction action = {.sa_handler = note, .sa_flags = SA_RESTART};

	sigaction(SIGHUP, &action, NULL);
	sigaction(SIGINT, &action, NULL);
	sigaction(SIGQUIT, &action, NULL);
	sigaction(SIGTSTP, &action, NULL);
	while (fgets(line, sizeof line, in)) {
		char verb[20];
		unsigned long number;
		int fd, at;
		long size = 0;

		if (sscanf(line, "%19s %d %lu %n", verb, &fd, &number, &at) != 3)
			return 2;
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
	return 0;
}
