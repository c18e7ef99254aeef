# What an old make knew, and GNU make does not. This is read before the program's makefile.

# Dependency lists name headers and libraries that are gone.
/usr/include/%.h: ;
/usr/lib/%.a: ;
/lib/%.a: ;
/lib/%.o: ;

# GNU make would fetch a source again from SCCS or RCS, over the user's file.
%:: s.%
%:: SCCS/s.%
%:: %,v
%:: RCS/%
%:: RCS/%,v

# The names of 4.4BSD's make
.CURDIR = .
.OBJDIR = .
.TARGET = $@
.IMPSRC = $<
.ALLSRC = $^
.OODATE = $?
.PREFIX = $(basename $(notdir $@))
