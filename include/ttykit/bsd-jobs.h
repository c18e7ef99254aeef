/* BSD's setpgrp takes a process and a group, and 4.3BSD's getpgrp a process. */
#ifndef setpgrp
#define setpgrp setpgid
#define __ttykit_getpgrp(chosen, ...) chosen
#define getpgrp(...) __ttykit_getpgrp(__VA_OPT__(getpgid, ) getpgrp, ~)(__VA_ARGS__)
#endif
