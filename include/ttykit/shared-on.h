/* The old values of the names that <termios.h> also has. */

/* sg_flags */
#define ECHO   010
#define NL0    0
#define NL1    0400
#define NL2    01000
#define NL3    01400
#define TAB0   0
#define TAB1   02000
#define TAB2   04000
#define XTABS  06000
#define CR0    0
#define CR1    010000
#define CR2    020000
#define CR3    030000
#define FF0    0
#define FF1    040000
#define BS0    0
#define BS1    0100000

#include "speed-codes.h"
