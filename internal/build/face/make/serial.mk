# For a makefile that compiles each source by way of the one file x.c.
.NOTPARALLEL:

# This is the file that xstr keeps. GNU make would take it for a program, if there is a strings.c.
strings: ;
.DEFAULT_GOAL :=
