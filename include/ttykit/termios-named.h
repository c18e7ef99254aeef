/*
 * For geta-g++.h: __TTYKIT_GETA_KIND changes from __ttykit_bsd to __ttykit_either
 * where the program first writes the word termios.
 */
#if defined __cplusplus && !defined __clang__ && !defined TTYKIT_IOCTL_OVERLOADS
#define __TTYKIT_GETA_KIND __ttykit_either
#pragma push_macro("__TTYKIT_GETA_KIND")
#ifndef termios
#undef __TTYKIT_GETA_KIND
#define __TTYKIT_GETA_KIND __ttykit_bsd
#define termios _Pragma("pop_macro(\"__TTYKIT_GETA_KIND\")") termios
#endif
#endif
