/* The old interfaces to regular expressions, over POSIX's. A compiled one is a block that the program may free. */
#include <regex.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "old.h"

#define PARTS 10

/* It starts as the regexp of <regexp.h> does. */
struct expression {
	char *start[PARTS], *end[PARTS];
	/* For regcmp: the argument of regex that gets each bracketed part, or -1. */
	signed char argument[PARTS];
	char text[];
};

/* Returns one of the given size, whose text is empty. */
static struct expression *allocate(size_t size) { return calloc(1, sizeof(struct expression) + size + 1); }

/* The last expression stays compiled, since nothing tells us when the program frees one. */
static regex_t *compiled(const char *text)
{
	static char *last;
	static regex_t kept;

	if (last && !strcmp(last, text))
		return &kept;
	if (last)
		regfree(&kept);
	free(last);
	last = regcomp(&kept, text, REG_EXTENDED) == 0 ? strdup(text) : NULL;
	return last ? &kept : NULL;
}

static struct expression *checked(struct expression *e)
{
	if (compiled(e->text))
		return e;
	free(e);
	return NULL;
}

static int match(struct expression *e, const char *subject)
{
	regex_t *pattern = e ? compiled(e->text) : NULL;
	regmatch_t parts[PARTS];

	if (!pattern || regexec(pattern, subject, PARTS, parts, 0) != 0)
		return 0;
	for (int i = 0; i < PARTS; i++) {
		e->start[i] = parts[i].rm_so < 0 ? NULL : (char *)subject + parts[i].rm_so;
		e->end[i] = parts[i].rm_so < 0 ? NULL : (char *)subject + parts[i].rm_eo;
	}
	return 1;
}

struct expression *__ttykit_regcomp(const char *text)
{
	struct expression *e = allocate(strlen(text));

	if (e)
		strcpy(e->text, text);
	return e ? checked(e) : NULL;
}

int __ttykit_regexec(struct expression *e, const char *subject) { return match(e, subject); }

/* Copies a template, with the match in the place of & and a part of it in that of \1 to \9. */
OLD void regsub(struct expression *e, const char *from, char *to)
{
	for (; *from; from++) {
		int part = *from == '&' ? 0 : *from == '\\' && from[1] >= '0' && from[1] <= '9' ? *++from - '0' : -1;

		if (part < 0) {
			from += *from == '\\' && (from[1] == '\\' || from[1] == '&');
			*to++ = *from;
		} else if (e->start[part]) {
			to = (char *)memcpy(to, e->start[part], e->end[part] - e->start[part]) + (e->end[part] - e->start[part]);
		}
	}
	*to = '\0';
}

/* System V's. The pieces end with a null pointer, and (...)$n marks a part for regex to return. */
OLD char *regcmp(const char *piece, ...)
{
	struct expression *e = allocate(BUFSIZ);
	int open[PARTS], depth = 0, parts = 0, length = 0;
	va_list rest;

	if (!e)
		return NULL;
	memset(e->argument, -1, PARTS);
	va_start(rest, piece);
	for (; piece; piece = va_arg(rest, const char *)) {
		for (; *piece && length < BUFSIZ - 2; piece++) {
			e->text[length++] = *piece;
			if (*piece == '\\' && piece[1]) {
				e->text[length++] = *++piece;
			} else if (*piece == '(' && parts < PARTS - 1) {
				open[depth++] = ++parts;
			} else if (*piece == ')' && depth > 0) {
				depth--;
				if (piece[1] == '$' && piece[2] >= '0' && piece[2] <= '9')
					e->argument[open[depth]] = *(piece += 2) - '0';
			}
		}
	}
	va_end(rest);
	return (char *)checked(e);
}

OLD char *__loc1;

OLD char *regex(struct expression *e, const char *subject, ...)
{
	va_list rest;

	if (!match(e, subject))
		return NULL;
	for (int i = 1; i < PARTS; i++) {
		char *to = NULL;

		va_start(rest, subject);
		for (int skipped = 0; skipped <= e->argument[i]; skipped++)
			to = va_arg(rest, char *);
		va_end(rest);
		if (to)
			snprintf(to, e->end[i] - e->start[i] + 1, "%s", e->start[i] ? e->start[i] : "");
	}
	__loc1 = e->start[0];
	return e->end[0];
}
