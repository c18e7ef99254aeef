PREFIX ?= /usr/local
DESTDIR ?=
# The latest tag, or else something that sorts before any release.
VERSION ?= $(shell git describe --tags --match 'v[0-9]*' 2>/dev/null | sed 's/^v//; s/-/+/g' | grep . || \
	git log -1 --date=format:%Y%m%d --format='0~git%cd.%h' 2>/dev/null || echo 0~unknown)
# For "make deb": whom the package names, and Debian's name for its architecture.
MAINTAINER ?= The ttykit developers <$(or $(DEBEMAIL),ttykit@example.org)>
DEB_ARCH ?= $(if $(GOARCH),$(call debian_name,$(GOARCH)),$(shell dpkg --print-architecture))

# The architectures that Debian and Go name differently.
names = i386:386 armhf:arm armel:arm ppc64el:ppc64le mipsel:mipsle mips64el:mips64le
debian_name = $(firstword $(subst :, ,$(filter %:$(1),$(names))) $(1))
go_name = $(lastword $(1) $(subst :, ,$(filter $(1):%,$(names))))
# Raspberry Pi OS calls itself armhf, but runs on ARMv6 too.
arm_version = $(if $(filter armel,$(DEB_ARCH)),5,6)

module = github.com/ttykit/ttykit
link = -s -X $(module)/internal/version.release=$(VERSION)
root = $(DESTDIR)$(PREFIX)
fill = sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|'
sources = go.mod go.sum $(shell find cmd include internal packaging pkg -type f)

.PHONY: all install deb clean

all: build/bin/ptyrun

# One stamp for all of it, so that "sudo make install" after "make" needs no Go.
# cmd/stty/preempt.go explains stty's extra flag.
build/bin/ptyrun: $(sources)
	CGO_ENABLED=0 go build -trimpath -ldflags '$(link)' -o build/bin/ ./cmd/ptyrun ./cmd/getty ./cmd/ttykit-build
	CGO_ENABLED=0 go build -trimpath -ldflags '$(link) -X runtime.godebugDefault=asyncpreemptoff=1' -o build/bin/ ./cmd/stty
	env -u GOARCH -u GOARM go run ./packaging/completions build/share
	touch $@

# Nothing here has the name of a system's file. The plain names are in lib/ttykit/bin.
install: all
	install -D build/bin/ptyrun "$(root)/bin/ptyrun"
	install build/bin/ttykit-build "$(root)/bin/ttykit-build"
	install build/bin/stty "$(root)/bin/ttykit-stty"
	install build/bin/getty "$(root)/bin/ttykit-getty"
	install -d "$(root)/lib/ttykit/bin" "$(root)/lib/systemd/system" "$(root)/share/pkgconfig"
	ln -sf ../../../bin/ttykit-stty "$(root)/lib/ttykit/bin/stty"
	ln -sf ../../../bin/ttykit-getty "$(root)/lib/ttykit/bin/getty"
	install -Dm644 man/ptyrun.1 "$(root)/share/man/man1/ptyrun.1"
	install -Dm644 man/ttykit-build.1 "$(root)/share/man/man1/ttykit-build.1"
	install -Dm644 man/stty.1 "$(root)/share/man/man1/ttykit-stty.1"
	install -Dm644 man/ttykit-tty.4 "$(root)/share/man/man4/ttykit-tty.4"
	install -Dm644 man/gettytab.5 "$(root)/share/man/man5/ttykit-gettytab.5"
	install -Dm644 man/getty.8 "$(root)/share/man/man8/ttykit-getty.8"
	for name in $$(find include -name '*.h' -printf '%P '); do install -Dm644 include/$$name "$(root)/include/ttykit/$$name" || exit; done
	for name in $$(find build/share -type f -printf '%P '); do install -Dm644 build/share/$$name "$(root)/share/$$name" || exit; done
	$(fill) packaging/ttykit.pc >"$(root)/share/pkgconfig/ttykit.pc"
	for system in bsd minix sysv; do \
		$(fill) packaging/ttykit-system.pc | sed "s|@SYSTEM@|$$system|" >"$(root)/share/pkgconfig/ttykit-$$system.pc" || exit; done
	$(fill) packaging/ttykit-getty@.service >"$(root)/lib/systemd/system/ttykit-getty@.service"
	install -Dm644 LICENSE "$(root)/share/doc/ttykit/copyright"
	install -Dm644 -t "$(root)/share/doc/ttykit" README.md docs/*.md
	install -Dm644 -t "$(root)/share/doc/ttykit/examples" examples/*tab examples/*.c
	install -Dm644 -t "$(root)/share/doc/ttykit/examples/sshserver" examples/sshserver/main.go

# It builds afresh, since VERSION or the architecture may not be those of the last build.
deb: export MAINTAINER := $(MAINTAINER)
deb: clean
	umask 022 && $(MAKE) install DESTDIR=build/deb PREFIX=/usr GOARCH=$(call go_name,$(DEB_ARCH)) GOARM=$(arm_version)
	mv build/deb/usr/share/zsh/site-functions build/deb/usr/share/zsh/vendor-completions
	gzip -9n build/deb/usr/share/man/man*/*
	packaging/debian/build build/deb '$(VERSION)' '$(DEB_ARCH)'

clean:
	rm -rf build
