/* BSD's usual special characters, as numbers, since CTRL may be the program's own. */
#ifndef TTYKIT_KEYS_H
#define TTYKIT_KEYS_H
#undef CEOF
#undef CINTR
#undef CKILL
#undef CSUSP
#undef CDSUSP
#undef CSTART
#undef CSTOP
#undef CLNEXT
#undef CDISCARD
#undef CWERASE
#undef CREPRINT
#define CEOF     004
#define CINTR    003
#define CKILL    025
#define CSUSP    032
#define CDSUSP   031
#define CSTART   021
#define CSTOP    023
#define CLNEXT   026
#define CDISCARD 017
#define CWERASE  027
#define CREPRINT 022
#endif
