/* The old structures and flags, apart from the names that <termios.h> also has. */

/* Old programs compare these with -1, which means "off". */
#ifdef __CHAR_UNSIGNED__
typedef signed char __ttykit_char;
#else
typedef char __ttykit_char;
#endif

struct sgttyb {
	__ttykit_char sg_ispeed, sg_ospeed;
	__ttykit_char sg_erase, sg_kill;
	short sg_flags; /* V7's int had 16 bits */
};

struct tchars {
	__ttykit_char t_intrc, t_quitc;
	__ttykit_char t_startc, t_stopc;
	__ttykit_char t_eofc, t_brkc;
};

/* sg_flags */
#define TANDEM   01
#define CBREAK   02
#define LCASE    04
#define CRMOD    020
#define RAW      040
#define ODDP     0100
#define EVENP    0200
#define ANYP     0300
#define NLDELAY  01400
#define TBDELAY  06000
#define CRDELAY  030000
#define VTDELAY  040000
#define BSDELAY  0100000
#define ALLDELAY 0177400
