/* <sys/exec.h>: see <a.out.h>. */
#ifndef TTYKIT_OLD_SYS_EXEC_H
#define TTYKIT_OLD_SYS_EXEC_H

struct exec {
	int a_magic;
	unsigned a_text, a_data, a_bss, a_syms, a_entry, a_trsize, a_drsize;
};

#define OMAGIC 0407
#define NMAGIC 0410
#define ZMAGIC 0413
#define A_MAGIC1 OMAGIC
#define A_MAGIC2 NMAGIC
#define A_MAGIC3 0411
#define A_MAGIC4 0405
#define N_BADMAG(header) ((header).a_magic != OMAGIC && (header).a_magic != NMAGIC && (header).a_magic != ZMAGIC)

#endif
