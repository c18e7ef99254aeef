/* This links only where the cases can: with the 32-bit terminal library. */
extern int tgetnum(const char *);

int main(void) { return tgetnum("co"); }
