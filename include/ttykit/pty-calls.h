/* The body of <pty.h>, <util.h> and <libutil.h>. openpty and forkpty are in later-calls.h. */
#include <sys/types.h>
#include <sys/ioctl.h>
#include <termios.h>

#ifdef __cplusplus
extern "C"
#endif
int login_tty(int);
