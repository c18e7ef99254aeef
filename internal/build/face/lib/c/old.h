/* What the files of the library share. */

/* Each definition gives way to one of the program's own. */
#define OLD __attribute__((__weak__))

/* How many arguments ttykit-build lays out after a function's last parameter. */
#define WORDS4(w, n) w[n], w[n + 1], w[n + 2], w[n + 3]
#define WORDS16(w, n) WORDS4(w, n), WORDS4(w, n + 4), WORDS4(w, n + 8), WORDS4(w, n + 12)
#define WORDS(w) WORDS16(w, 0), WORDS16(w, 16)
