# For a makefile that compiles each source by way of the one file x.c.
.NOTPARALLEL:
