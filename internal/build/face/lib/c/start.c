/* What must be done before main. */
#define _GNU_SOURCE
#include <elf.h>
#include <link.h>
#include <stdio.h>
#include <sys/auxv.h>
#include <sys/syscall.h>
#include <sys/mman.h>
#include <unistd.h>

/* String constants were variables, so the segments that hold them are made writable. */
__attribute__((__constructor__)) static void make_strings_writable(void)
{
	const ElfW(Phdr) *segment = (const ElfW(Phdr) *)getauxval(AT_PHDR);
	unsigned long count = getauxval(AT_PHNUM), page = getauxval(AT_PAGESZ);
	unsigned long sample = (unsigned long)"a constant";

	for (; count > 0; count--, segment++) {
		unsigned long start = segment->p_vaddr & ~(page - 1), end = segment->p_vaddr + segment->p_memsz;

		if (segment->p_type == PT_LOAD && start <= sample && sample < end)
			mprotect((void *)start, end - start, PROT_READ | PROT_WRITE | (segment->p_flags & PF_X ? PROT_EXEC : 0));
	}
}

/* ttykit-build puts &stdout where a variable's initializer has stdout, and then has this called. */
void __ttykit_set_streams(void **words, int size)
{
	for (; size >= sizeof *words; size -= sizeof *words, words++)
		if (*words == &stdin || *words == &stdout || *words == &stderr)
			*words = *(FILE **)*words;
}
