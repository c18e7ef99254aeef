/* <minix/config.h>: which machine MINIX was built for. */
#ifndef TTYKIT_OLD_MINIX_CONFIG_H
#define TTYKIT_OLD_MINIX_CONFIG_H

#define IBM_PC 1
#define SUN_4 40
#define ATARI 60
#define AMIGA 61
#define MACINTOSH 62
#define MACHINE IBM_PC

#define INTEL 1
#define M68000 2
#define SPARC 3
#define CHIP INTEL
#define _WORD_SIZE 4

#endif
