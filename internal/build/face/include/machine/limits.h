/* <machine/limits.h>: the limits of the types. */
#ifndef TTYKIT_OLD_MACHINE_LIMITS_H
#define TTYKIT_OLD_MACHINE_LIMITS_H

#include <limits.h>

#endif
