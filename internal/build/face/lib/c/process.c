/* Processes and users. */
#define _GNU_SOURCE
#include <errno.h>
#include <nlist.h>
#include <pwd.h>
#include <setjmp.h>
#include <unistd.h>
#include "old.h"

OLD int setruid(uid_t user) { return setreuid(user, -1); }
OLD int setrgid(gid_t group) { return setregid(group, -1); }

/* The Sixth Edition's setjmp and longjmp, which have one place. ttykit-build makes setexit() a call of setjmp. */
jmp_buf __ttykit_exit_place;
OLD void reset(int value) { longjmp(__ttykit_exit_place, value); }

OLD int nlist(const char *path, struct nlist *wanted)
{
	errno = ENOEXEC;
	return -1;
}

/* A program set this to keep the password file open. */
OLD int _pw_stayopen;

static char *nothing = "";
static int none;
char **__ttykit_member_pw_comment(struct passwd *user) { return &nothing; }
char **__ttykit_member_pw_age(struct passwd *user) { return &nothing; }
int *__ttykit_member_pw_quota(struct passwd *user) { return &none; }
