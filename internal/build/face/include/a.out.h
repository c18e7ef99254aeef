/* <a.out.h>: the start of an old executable. Programs read it to tell such a file from text. */
#ifndef TTYKIT_OLD_A_OUT_H
#define TTYKIT_OLD_A_OUT_H

#include <sys/exec.h>
#include <nlist.h>

#endif
