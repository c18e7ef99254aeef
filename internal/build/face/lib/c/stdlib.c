/* Small functions that have gone, have changed, or are BSD's alone. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "old.h"

OLD void cfree(void *block) { free(block); }

/* The Sixth Edition's names */
OLD char *strcatn(char *to, const char *from, int most) { return strncat(to, from, most); }
OLD char *strcpyn(char *to, const char *from, int most) { return strncpy(to, from, most); }
OLD int strcmpn(const char *a, const char *b, int most) { return strncmp(a, b, most); }

#ifdef __TTYKIT_MINIX
OLD void std_err(const char *text) { fputs(text, stderr); }

OLD void prints(const char *format, ...)
{
	va_list rest;

	va_start(rest, format);
	vdprintf(1, format, rest);
	va_end(rest);
}

OLD char *itoa(int number)
{
	static char text[12];

	snprintf(text, sizeof text, "%d", number);
	return text;
}
#endif

#ifdef __TTYKIT_BSD
OLD int optreset;

OLD const char *getprogname(void) { return program_invocation_short_name; }

OLD size_t strlcpy(char *to, const char *from, size_t size)
{
	size_t length = strlen(from), kept = length < size ? length : size - 1;

	if (size > 0)
		*(char *)mempcpy(to, from, kept) = '\0';
	return length;
}

OLD size_t strlcat(char *to, const char *from, size_t size)
{
	size_t length = strnlen(to, size);

	return length + strlcpy(to + length, from, size - length);
}

OLD long long strtonum(const char *text, long long least, long long most, const char **complaint)
{
	const char *why = NULL;
	long long value;
	char *end;

	errno = 0;
	value = strtoll(text, &end, 10);
	if (end == text || *end)
		why = "invalid";
	else if (errno || value < least || value > most)
		why = value < least || (errno && value < 0) ? "too small" : "too large";
	if (complaint)
		*complaint = why;
	return why ? 0 : value;
}
#else
/* rand had 15 bits, and programs scale it by 32767. */
static unsigned seed = 1;

OLD void srand(unsigned next) { seed = next; }
OLD int rand(void) { return rand_r(&seed) >> 8 & RAND_MAX; }
#endif
