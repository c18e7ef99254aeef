/* The values in MINIX's <sgtty.h> of the names that its <termios.h> also has. They win if both are included. */
#include "shared-off.h"
#undef B57600
#undef B115200

#define ECHO  010
#define XTABS 06000

/* A speed is in hundreds of baud. MINIX has no code for the slowest, and 0 changes nothing. */
#define B0      0
#define B50     0
#define B75     0
#define B110    1
#define B134    0
#define B150    0
#define B200    2
#define B300    3
#define B600    6
#define B1200   12
#define B1800   18
#define B2400   24
#define B3600   36
#define B4800   48
#define B7200   72
#define B9600   96
#define B19200  192
#define B38400  195
#define B57600  194
#define B115200 193
#define EXTA    B19200
#define EXTB    B38400
