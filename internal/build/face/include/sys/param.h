/* <sys/param.h>: the system's own, and the name and the sizes of the old one. */
#ifndef TTYKIT_OLD_SYS_PARAM_H
#define TTYKIT_OLD_SYS_PARAM_H

#include_next <sys/param.h>

#undef NOFILE
#define NOFILE 32
#define MAXNAMLEN 255
#define MAXBSIZE 8192
#define MAXLOGNAME 32
#define NBPG 4096
#define CLSIZE 1
#define CLBYTES NBPG
#define NZERO 20

#ifdef __TTYKIT_BSD
#undef HZ /* which is also a capability in termcap */
#define btodb(bytes) ((bytes) / 512)
#define dbtob(blocks) ((blocks) * 512)
#define FSHIFT 8
#define FSCALE (1 << FSHIFT)
#define BSD 43
#define BSD4_3 1
#else
#define BSIZE 512
#endif

#endif
