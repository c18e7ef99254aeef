/* GCC includes this before every file, so it reaches those that declare nothing. It holds only macros. */
#ifndef TTYKIT_STDC_PREDEF_H
#define TTYKIT_STDC_PREDEF_H
#pragma GCC system_header
#include_next <stdc-predef.h>
#if defined __STDC__ && !defined __ASSEMBLER__
#include "../ttykit/bsd-jobs.h"
#endif
#endif
