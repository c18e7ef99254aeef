/* <machine/machparam.h>: the machine's part of <sys/param.h>. */
#ifndef TTYKIT_OLD_MACHINE_MACHPARAM_H
#define TTYKIT_OLD_MACHINE_MACHPARAM_H

#include <sys/param.h>

#endif
