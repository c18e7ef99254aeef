/* <machine/endian.h>: the order of bytes. */
#ifndef TTYKIT_OLD_MACHINE_ENDIAN_H
#define TTYKIT_OLD_MACHINE_ENDIAN_H

#include <endian.h>

#endif
