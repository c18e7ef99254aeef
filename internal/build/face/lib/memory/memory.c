/*
 * A program had the memory from "end" to the break for itself, in one piece. Today the break starts
 * at a random place, and malloc moves it. So the program gets a break of its own.
 */
#include <errno.h>
#include <stdint.h>
#include <string.h>
#include "../c/old.h"

#define SIZE 0x10000000
#define TEXT(number) #number
#define SKIP(size) ".skip " TEXT(size) "\n"

/* The linker puts a section that it does not know behind the variables, and leaves it out if it is not used. */
__asm__(".pushsection .old_heap, \"aw\", %nobits\n.balign 16\n.weak end\nend:\n__ttykit_heap:\n" SKIP(SIZE) ".popsection");
extern __attribute__((__visibility__("hidden"))) char __ttykit_heap[];

static size_t used;

OLD int brk(char *place)
{
	size_t wanted = place - __ttykit_heap;

	if (wanted > SIZE) {
		errno = ENOMEM;
		return -1;
	}
	if (wanted < used)
		memset(place, 0, used - wanted);
	used = wanted;
	return 0;
}

OLD char *sbrk(int more)
{
	char *before = __ttykit_heap + used;

	return brk(before + more) < 0 ? (char *)-1 : before;
}
