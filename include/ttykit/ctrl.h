/*
 * Before ANSI C, a macro's argument was substituted even inside quotes, so
 * programs wrote CTRL(c) for what became CTRL('c'). This takes both. A longer
 * argument fails to compile; -DTTYKIT_ANSI_CTRL keeps the system's macro.
 */
#define TTYKIT_OLD_CTRL
#undef CTRL
#define CTRL(x) ((int)(sizeof(char[sizeof #x == 2 || sizeof #x == 4 || sizeof #x == 5 ? 1 : -1]) * __ttykit_ctrl(#x)))

/* Each compiler folds just one of these into a constant. */
#ifdef __clang__
#define __ttykit_ctrl(text) (text[sizeof text > 2] & 037)
#else
#define __ttykit_place(letters, text) (__builtin_strcspn("@" letters "[\\]^_", text) & 037)
#define __ttykit_ctrl(text) \
	(__ttykit_place("abcdefghijklmnopqrstuvwxyz", text) | __ttykit_place("ABCDEFGHIJKLMNOPQRSTUVWXYZ", text))
#endif
