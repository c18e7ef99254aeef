/* <pwd.h>: the system's own, with the fields that it has lost. */
#ifndef TTYKIT_OLD_PWD_H
#define TTYKIT_OLD_PWD_H

#include_next <pwd.h>

#define _PASSWORD_LEN 128

/* They are empty. See <stdio.h> for how they are reached. */
extern char **__ttykit_member_pw_comment(struct passwd *), **__ttykit_member_pw_age(struct passwd *);
extern int *__ttykit_member_pw_quota(struct passwd *);

#endif
