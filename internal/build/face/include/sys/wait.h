/* <sys/wait.h>: the system's own, with BSD's union for a status. */
#ifndef TTYKIT_OLD_SYS_WAIT_H
#define TTYKIT_OLD_SYS_WAIT_H

#include_next <sys/wait.h>

#ifdef __TTYKIT_BSD
union wait {
	int w_status;
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
	struct { unsigned w_Termsig : 7, w_Coredump : 1, w_Retcode : 8; } w_T;
	struct { unsigned w_Stopval : 8, w_Stopsig : 8; } w_S;
#else
	struct { unsigned : 16, w_Retcode : 8, w_Coredump : 1, w_Termsig : 7; } w_T;
	struct { unsigned : 16, w_Stopsig : 8, w_Stopval : 8; } w_S;
#endif
};
#define w_termsig w_T.w_Termsig
#define w_coredump w_T.w_Coredump
#define w_retcode w_T.w_Retcode
#define w_stopval w_S.w_Stopval
#define w_stopsig w_S.w_Stopsig

/* POSIX has another WSTOPPED, which only waitid takes. */
#undef WSTOPPED
#define WSTOPPED 0177

/* These take the union or an int. */
#define __wait_status(status) (((union { union wait __union; int __int; })(status)).__int)
#undef WIFEXITED
#undef WIFSIGNALED
#undef WIFSTOPPED
#undef WEXITSTATUS
#undef WTERMSIG
#undef WSTOPSIG
#undef WCOREDUMP
#define WTERMSIG(status) (__wait_status(status) & 0177)
#define WCOREDUMP(status) (__wait_status(status) & 0200)
#define WEXITSTATUS(status) (__wait_status(status) >> 8 & 0377)
#define WSTOPSIG(status) WEXITSTATUS(status)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSTOPPED(status) (WTERMSIG(status) == 0177)
#define WIFSIGNALED(status) ((WTERMSIG(status) + 1 & 0176) != 0)
#endif

#endif
