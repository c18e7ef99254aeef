/* The old requests, under their 4.3BSD numbers. */

/* Linux's requests of these names know nothing of the old disciplines. */
#undef TIOCGETD
#undef TIOCSETD
#define TIOCGETD  0x40047400
#define TIOCSETD  0x80047401

/* PowerPC and MIPS have some of these, for structures of another size. */
#undef TIOCGETP
#undef TIOCSETP
#undef TIOCSETN
#undef TIOCGETC
#undef TIOCSETC
#define TIOCHPCL  0x20007402
#define TIOCGETP  0x40067408
#define TIOCSETP  0x80067409
#define TIOCSETN  0x8006740a
#define TIOCFLUSH 0x80047410
#define TIOCSETC  0x80067411
#define TIOCGETC  0x40067412

/* V7 names these, and its terminals answer ENOTTY. */
#define TIOCMODG  0x40047403
#define TIOCMODS  0x80047404
#define TIOHMODE  0x740f

/* V7's header has this name, and no other, for the request that flushes. */
#define TIOCTSTP  0x7410

/* TIOCEXCL, TIOCNXCL, FIOCLEX and FIONCLEX are Linux's, which do the same. */
