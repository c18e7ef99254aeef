/*
 * Comes before the system's <sys/ioctl.h> or <termios.h>, and libc-after.h after.
 * Together they keep that header from taking names that it has no right to here.
 */
#ifdef CTRL
#define TTYKIT_HAD_CTRL
#pragma push_macro("CTRL")
#undef CTRL
#endif

/* PowerPC has structures of these names, with other fields. */
#pragma push_macro("sgttyb")
#pragma push_macro("tchars")
#pragma push_macro("ltchars")
#undef sgttyb
#undef tchars
#undef ltchars
#define sgttyb __ttykit_libc_sgttyb
#define tchars __ttykit_libc_tchars
#define ltchars __ttykit_libc_ltchars
