/* <stddef.h>: the compiler's own. NULL was a plain zero, and programs use it as a character too. */
#include_next <stddef.h>

#undef NULL
#if __SIZEOF_POINTER__ == 4
#define NULL 0
#else
#define NULL 0L
#endif
