/* <stdlib.h>: the system's own, with the old range of rand and what the later BSDs added. */
#ifndef TTYKIT_OLD_STDLIB_H
#define TTYKIT_OLD_STDLIB_H

#include_next <stdlib.h>

#ifdef __TTYKIT_BSD
extern const char *getprogname(void);
extern long long strtonum(const char *, long long, long long, const char **);
#else
#undef RAND_MAX
#define RAND_MAX 32767
#endif

#endif
