/* See libc-before.h. */
#pragma pop_macro("sgttyb")
#pragma pop_macro("tchars")
#pragma pop_macro("ltchars")

#ifdef TTYKIT_HAD_CTRL
#undef TTYKIT_HAD_CTRL
#pragma pop_macro("CTRL")
#else
#undef CTRL
#endif
