# Stands in for 4.4BSD's rules, as far as building goes. It installs nothing and formats no manual.
-include ../Makefile.inc

SRCS ?= $(PROG).c
OBJS += $(addsuffix .o,$(basename $(filter-out %.h,$(SRCS))))

.DEFAULT_GOAL := all
.PHONY: all clean cleandir depend $(SUBDIR)
all: $(PROG) $(SUBDIR)

ifdef PROG
$(PROG): $(OBJS)
	$(CC) $(LDFLAGS) -o $@ $(OBJS) $(LDADD)
# The headers that are made come first. A makefile names them as what .depend needs.
$(OBJS): $(filter %.h,$(SRCS)) | .depend
.depend:
endif

ifdef SUBDIR
$(SUBDIR):
	$(MAKE) -C $@
endif

# BSD's own rule for yacc leaves y.tab.h beside the parser.
YFLAGS ?= -d

clean cleandir:
	rm -f $(PROG) $(OBJS) $(CLEANFILES)
