# Stands in for 4.4BSD's rules for a directory of directories.
include $(TTYKIT_MAKE_RULES)/bsd.prog.mk
