/* <string.h>: the system's own, with what the later BSDs added. */
#ifndef TTYKIT_OLD_STRING_H
#define TTYKIT_OLD_STRING_H

#include_next <string.h>

#ifdef __TTYKIT_BSD
extern size_t strlcpy(char *, const char *, size_t), strlcat(char *, const char *, size_t);
#endif

#endif
