/* <nlist.h>: symbols in a file of the old a.out format. There is no such file here, so nlist fails. */
#ifndef TTYKIT_OLD_NLIST_H
#define TTYKIT_OLD_NLIST_H

struct nlist {
	char *n_name;
	unsigned char n_type;
	char n_other;
	short n_desc;
	unsigned long n_value;
};

#endif
