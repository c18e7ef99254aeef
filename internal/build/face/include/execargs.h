/* <execargs.h>: where V7's shell left its arguments for ps to find. Nothing looks there now. */
#ifndef TTYKIT_OLD_EXECARGS_H
#define TTYKIT_OLD_EXECARGS_H

static char *__ttykit_arguments;
static char **execargs = &__ttykit_arguments;

#endif
