/* <sys/ioctl_compat.h>: where 4.4BSD kept the old interface. */
#ifndef TTYKIT_SGTTY_H
#include <sgtty.h>
#endif
