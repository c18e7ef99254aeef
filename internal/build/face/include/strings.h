/* <strings.h>: the system's own, which on BSD has all of <string.h>. */
#ifndef TTYKIT_OLD_STRINGS_H
#define TTYKIT_OLD_STRINGS_H

#include_next <strings.h>
#include <string.h>

#endif
