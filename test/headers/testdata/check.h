/* A test program says nothing unless a check fails. */
#include <stdio.h>
#define CHECK(condition) ((condition) ? 0 : printf("line %d: %s\n", __LINE__, #condition))
