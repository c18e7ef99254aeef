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

/* sg_ispeed and sg_ospeed */
#define B0     0
#define B50    1
#define B75    2
#define B110   3
#define B134   4
#define B150   5
#define B200   6
#define B300   7
#define B600   8
#define B1200  9
#define B1800  10
#define B2400  11
#define B4800  12
#define B9600  13
#define EXTA   14
#define EXTB   15
#define B19200 14
#define B38400 15
