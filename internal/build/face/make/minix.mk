# MINIX 1 kept an object in a file named x.s.
%.s: %.c
	$(CC) $(CFLAGS) -c -o $@ $<
