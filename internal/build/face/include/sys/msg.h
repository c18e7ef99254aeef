/* <sys/msg.h>: the system's own, with System V's sample of a message. */
#ifndef TTYKIT_OLD_SYS_MSG_H
#define TTYKIT_OLD_SYS_MSG_H

#include_next <sys/msg.h>

#if defined __GLIBC__ && !defined __USE_GNU
struct msgbuf {
	long mtype;
	char mtext[1];
};
#endif

#endif
