/*
 * The old requests, under their BSD numbers. Those that Linux has with the same
 * meaning, such as TIOCGWINSZ, TIOCMGET and FIONREAD, keep Linux's numbers and so
 * work without ptyrun too.
 */

/* Linux has these with another meaning. */
#undef TIOCGETD
#undef TIOCSETD
#undef TIOCCONS

/* PowerPC and MIPS have some of these, for structures of another size. */
#undef TIOCGETP
#undef TIOCSETP
#undef TIOCSETN
#undef TIOCGETC
#undef TIOCSETC
#undef TIOCGLTC
#undef TIOCSLTC
#undef TIOCSTOP
#undef TIOCSTART

#define TIOCGETD  0x40047400
#define TIOCSETD  0x80047401
#define TIOCHPCL  0x20007402
#define TIOCGETP  0x40067408
#define TIOCSETP  0x80067409
#define TIOCSETN  0x8006740a
#define TIOCFLUSH 0x80047410
#define TIOCSETC  0x80067411
#define TIOCGETC  0x40067412
#define TIOCLBIS  0x8004747f
#define TIOCLBIC  0x8004747e
#define TIOCLSET  0x8004747d
#define TIOCLGET  0x4004747c
#define TIOCSDTR  0x20007479
#define TIOCCDTR  0x20007478
#define TIOCSLTC  0x80067475
#define TIOCGLTC  0x40067474
#define TIOCSTOP  0x2000746f
#define TIOCSTART 0x2000746e
#define TIOCDRAIN 0x2000745e
#define TIOCCONS  0x80047462

#ifdef __powerpc__ /* where BSD's numbers are those of Linux's TCGETS and its kin */
#define TIOCGETA  0x402d7413
#define TIOCSETA  0x802d7414
#define TIOCSETAW 0x802d7415
#define TIOCSETAF 0x802d7416
#else
#define TIOCGETA  0x402c7413
#define TIOCSETA  0x802c7414
#define TIOCSETAW 0x802c7415
#define TIOCSETAF 0x802c7416
#endif

/* V7 names these, and its terminals answer ENOTTY. */
#define TIOCMODG  0x40047403
#define TIOCMODS  0x80047404
#define TIOHMODE  0x740f

/* V7's header has this name, and no other, for the request that flushes. */
#define TIOCTSTP  0x7410
