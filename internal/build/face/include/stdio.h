/* <stdio.h>: the system's own, and the inside of the old FILE. */
#include_next <stdio.h>

#if !defined TTYKIT_OLD_STDIO_H && defined EOF
#define TTYKIT_OLD_STDIO_H

#define _NFILE 32
#define _IOREAD 01
#define _IOWRT 02
#define _IOMYBUF 010
#define _IOEOF 020
#define _IOERR 040
#define _IOSTRG 0100
#define _IORW 0400

/* These were macros, and programs leave out the brackets that those supplied, as in "if feof(f)". */
#define feof(stream) (feof(stream))
#define ferror(stream) (ferror(stream))

#ifdef __TTYKIT_BSD
extern char *fgetln(FILE *, size_t *);
extern int fpurge(FILE *);
#endif

#ifdef __GLIBC__
#define _iobuf _IO_FILE

/*
 * ttykit-build turns stream->_cnt into *__ttykit_member__cnt(stream), and so on. _flag has
 * glibc's bits, of which those for end of file and for an error are the old ones.
 */
extern int *__ttykit_member__cnt(FILE *), *__ttykit_member__bufsiz(FILE *), *__ttykit_member__flag(FILE *), *__ttykit_member__file(FILE *);
extern char **__ttykit_member__ptr(FILE *), **__ttykit_member__base(FILE *);

/* A program may make a FILE of its own, for _doprnt to write into a string. */
extern int __ttykit_putc(int, FILE *);
#undef putc
#define putc(c, stream) __ttykit_putc(c, stream)
#endif

#endif
