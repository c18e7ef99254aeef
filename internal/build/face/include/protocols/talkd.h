/* <protocols/talkd.h>: the system's own, whose addresses were then the usual ones. */
#ifndef TTYKIT_OLD_PROTOCOLS_TALKD_H
#define TTYKIT_OLD_PROTOCOLS_TALKD_H

#include <sys/socket.h>
#include <bits/types/struct_osockaddr.h>
#define osockaddr sockaddr
#include_next <protocols/talkd.h>

#endif
