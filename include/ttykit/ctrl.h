/*
 * CTRL, unless the program has its own. This is included again whenever its
 * meaning may have changed.
 *
 * Before ANSI C, a macro's argument was substituted even inside quotes, so
 * programs wrote CTRL(c) for what became CTRL('c'). This takes both, unless
 * -DTTYKIT_ANSI_CTRL or the use of <termios.h> shows that the program is a later one.
 */
#if !defined CTRL && (defined TTYKIT_ANSI_CTRL || defined TTYKIT_TERMIOS_H)
#define CTRL(x) (x&037)
#elif !defined CTRL
#define CTRL(x) __ttykit_ctrl(x, #x)
#endif

#if defined TTYKIT_TERMIOS_H && !defined TTYKIT_SGTTY_H && !defined TTYKIT_QUOTED_CTRL
#undef __ttykit_ctrl
#define __ttykit_ctrl(x, text) (x&037)
#elif !defined __ttykit_ctrl || defined TTYKIT_QUOTED_CTRL
#undef __ttykit_ctrl
/* Anything but a letter or a character constant fails to compile, or to link. */
#define __ttykit_ctrl(x, text) \
	((int)(sizeof(char[sizeof text == 2 || sizeof text == 4 || sizeof text == 5 ? 1 : -1]) * \
		(sizeof text == 2 || __ttykit_is_quoted(text) ? __ttykit_ctrl_of(text) : CTRL_of_a_variable_needs_TTYKIT_ANSI_CTRL())))
#endif

#ifndef TTYKIT_CTRL_H
#define TTYKIT_CTRL_H
extern int CTRL_of_a_variable_needs_TTYKIT_ANSI_CTRL();

/* Each compiler folds just one of these forms into a constant. */
#ifdef __clang__
#define __ttykit_is_quoted(text) (text[0] == '\'')
#define __ttykit_ctrl_of(text) (text[sizeof text > 2] & 037)
#else
#define __ttykit_is_quoted(text) (__builtin_strcspn(text, "'") == 0)
#define __ttykit_place(letters, text) (__builtin_strcspn("@" letters "[\\]^_", text) & 037)
#define __ttykit_ctrl_of(text) \
	(__ttykit_place("abcdefghijklmnopqrstuvwxyz", text) | __ttykit_place("ABCDEFGHIJKLMNOPQRSTUVWXYZ", text))
#endif
#endif
