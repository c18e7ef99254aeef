/* GCC includes this before every file, so it reaches those that declare nothing. See unistd.h. */
#ifndef TTYKIT_STDC_PREDEF_H
#define TTYKIT_STDC_PREDEF_H
#pragma GCC system_header
#include_next <stdc-predef.h>
#define setpgrp setsid
#endif
