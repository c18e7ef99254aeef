/* The parts of the old stdio that programs reached into. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include "old.h"

OLD char *gets(char *line)
{
	char *at = line;
	int c;

	while ((c = getc(stdin)) != EOF && c != '\n')
		*at++ = c;
	if (c == EOF && at == line)
		return NULL;
	*at = '\0';
	return line;
}

/* sprintf returned its buffer. ttykit-build sends a program here if it declares that. */
char *__ttykit_sprintf(char *buffer, const char *format, ...)
{
	va_list rest;

	va_start(rest, format);
	vsprintf(buffer, format, rest);
	va_end(rest);
	return buffer;
}

static int print_to_string(char *buffer, const char *format, ...)
{
	va_list rest;
	int length;

	va_start(rest, format);
	length = vsprintf(buffer, format, rest);
	va_end(rest);
	return length;
}

static int print_to_stream(FILE *stream, const char *format, ...)
{
	va_list rest;
	int length;

	va_start(rest, format);
	length = vfprintf(stream, format, rest);
	va_end(rest);
	return length;
}

int __ttykit_vfprintf(FILE *stream, const char *format, long *words) { return print_to_stream(stream, format, WORDS(words)); }
int __ttykit_vprintf(const char *format, long *words) { return __ttykit_vfprintf(stdout, format, words); }
int __ttykit_vsprintf(char *buffer, const char *format, long *words) { return print_to_string(buffer, format, WORDS(words)); }

OLD int fpurge(FILE *stream)
{
	__fpurge(stream);
	return 0;
}

OLD char *fgetln(FILE *stream, size_t *length)
{
	static char *line;
	static size_t size;
	ssize_t got = getdelim(&line, &size, '\n', stream);

	*length = got < 0 ? 0 : got;
	return got < 0 ? NULL : line;
}

OLD int _cleanup(void) { return fflush(NULL); }
OLD int _filbuf(FILE *stream) { return fgetc(stream); }
OLD int _flsbuf(int c, FILE *stream) { return fputc(c, stream); }

#ifdef __GLIBC__
#include <printf.h>

/* One that the program has made lacks glibc's mark, and stands for the string at its _ptr. */
static int is_string(FILE *stream) { return (stream->_flags & 0xffff0000) != 0xfbad0000; }

int *__ttykit_member__flag(FILE *stream) { return &stream->_flags; }
int *__ttykit_member__file(FILE *stream) { return &stream->_fileno; }
char **__ttykit_member__base(FILE *stream) { return &stream->_IO_buf_base; }

char **__ttykit_member__ptr(FILE *stream)
{
	static char *copy; /* so that the program cannot spoil a real stream */

	if (is_string(stream))
		return &stream->_IO_write_ptr;
	copy = __freading(stream) ? stream->_IO_read_ptr : stream->_IO_write_ptr;
	return &copy;
}

/* These two can only be read. */
int *__ttykit_member__cnt(FILE *stream)
{
	static int count;

	count = is_string(stream) ? 32767 : stream->_IO_read_end - stream->_IO_read_ptr;
	return &count;
}

int *__ttykit_member__bufsiz(FILE *stream)
{
	static int size;

	size = stream->_IO_buf_end - stream->_IO_buf_base;
	return &size;
}

int __ttykit_putc(int c, FILE *stream)
{
	if (is_string(stream))
		return (unsigned char)(*stream->_IO_write_ptr++ = c);
	return fputc(c, stream);
}

OLD int _doprnt(const char *format, long *words, FILE *stream)
{
	int length;

	if (!is_string(stream))
		return __ttykit_vfprintf(stream, format, words);
	length = __ttykit_vsprintf(stream->_IO_write_ptr, format, words);
	stream->_IO_write_ptr += length;
	return length;
}

/* %D, %O and %U were %ld, %lo and %lu. */
static int print_long(FILE *stream, const struct printf_info *info, const void *const *values)
{
	char format[] = "%0*.*ld";

	format[1] = info->left ? '-' : info->pad == '0' ? '0' : 'I';
	format[6] = info->spec | 040;
	return print_to_stream(stream, format, info->width, info->prec, *(const long *)values[0]);
}

static int takes_long(const struct printf_info *info, size_t count, int *types, int *sizes)
{
	if (count > 0)
		types[0] = PA_INT | PA_FLAG_LONG;
	return 1;
}

#if defined __TTYKIT_V7 || defined __TTYKIT_BSD
__attribute__((__constructor__)) static void add_long_conversions(void)
{
	register_printf_specifier('D', print_long, takes_long);
	register_printf_specifier('O', print_long, takes_long);
	register_printf_specifier('U', print_long, takes_long);
}
#endif
#else
OLD int _doprnt(const char *format, long *words, FILE *stream) { return __ttykit_vfprintf(stream, format, words); }
#endif
