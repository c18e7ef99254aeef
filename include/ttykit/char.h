/* A special character. Old programs compare these with -1, which means "off". */
#ifndef TTYKIT_CHAR_H
#define TTYKIT_CHAR_H
#ifdef __CHAR_UNSIGNED__
typedef signed char __ttykit_char;
#else
typedef char __ttykit_char;
#endif
#endif
