/*
 * A program's own CTRL stays, unless it is the pre-ANSI ('c' & 037), which today gives
 * ^C for every key. That kind never expands its argument, so a __COUNTER__ that is
 * passed to it does not count. The words around it keep a macro with ## from being
 * taken for that kind. ctrl.h comes next, and completes the replacement.
 * ttykit-build, which defines __TTYKIT_V7, has already made such a macro work.
 */
#if defined CTRL && !defined TTYKIT_OWN_CTRL && !defined __TTYKIT_V7
#define __ttykit_drop(...) 0
#define __ttykit_expand_and_drop(...) __ttykit_drop(__VA_ARGS__)
#if __COUNTER__ + 1 == __ttykit_expand_and_drop(CTRL(__ttykit_a __COUNTER__ __ttykit_z)) + __COUNTER__
#undef CTRL
#ifndef TTYKIT_ANSI_CTRL
#define TTYKIT_QUOTED_CTRL
#define CTRL(x) __ttykit_ctrl(x, #x)
#endif
#endif
#endif
