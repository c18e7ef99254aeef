//go:build linux && install

// Package install_test installs a copy of the project in each way, and uses it
// from outside. It builds everything twice, hence the tag:
//
//	go test -tags install ./test/install
package install_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

// mainJob builds an old program with the flags in $1, and runs it.
const mainJob = `
job() {
	cc $1 -o keys clone/examples/keys.c && mv clone gone
	XDG_CACHE_HOME=$PWD/cache ttykit-build v7 cc -o guess gone/examples/guess.c
	printf yyy | ptyrun --dialect v7 ./guess | tail -n1
	printf q | ptyrun --dialect v7 ./keys
	printf 'junk@helo#lo\n' | ptyrun --dialect v7 cat
}
`

const jobOutput = "It is 8.\nErase is 043 and kill is 100. Press keys; q ends.\r\nhello\n"

// inCopy runs a script beside a git repository, clone, of the files as they are now.
func inCopy(t *testing.T, script string, tools ...string) string {
	for _, tool := range append(tools, "git", "cc", "tar") {
		rig.Need(t, tool)
	}
	cmd := exec.Command("bash", "-ec", mainJob+`
		mkdir clone
		(cd "$0"; git ls-files -coz --exclude-standard | tar --null --ignore-failed-read -cT -) | tar -xC clone
		(cd clone; git init -q; git add -A; git -c user.name=test -c user.email=test@example.invalid commit -qm copy; git tag v0.1.0)
		`+script, rig.Root(t, "."))
	cmd.Dir, cmd.Stderr = t.TempDir(), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v after:\n%s", err, out)
	}
	return string(out)
}

func TestDebianPackage(t *testing.T) {
	got := inCopy(t, `
		make -sC clone deb >&2
		dpkg-deb -x clone/build/ttykit_0.1.0_*.deb root
		(cd root; find . ! -type d | grep -v ttykit | sort)
		PATH=$PWD/root/usr/lib/ttykit/bin:$PWD/root/usr/bin:$PATH
		for name in stty getty ptyrun; do $name --version; ! ldd "$(command -v $name)" >/dev/null 2>&1 || echo dynamic; done
		job "$(PKG_CONFIG_SYSROOT_DIR=$PWD/root PKG_CONFIG_PATH=root/usr/share/pkgconfig pkg-config --cflags ttykit)"
		for system in bsd minix sysv; do
			flags=$(PKG_CONFIG_SYSROOT_DIR=$PWD/root PKG_CONFIG_PATH=root/usr/share/pkgconfig pkg-config --cflags ttykit-$system)
			printf '#include <termios.h>\nB9600\n' | cc $flags -E -P - | tail -n1
		done
		share=root/usr/share
		for name in ptyrun ttykit-build ttykit-stty ttykit-getty; do
			source $share/bash-completion/completions/$name
			zsh -n $share/zsh/vendor-completions/_$name
		done
		COMP_WORDS=(stty -echop) COMP_CWORD=1; _ttykit_stty stty -echop stty; echo $COMPREPLY
		COMP_WORDS=(ptyrun --dialect m) COMP_CWORD=2; _ptyrun ptyrun m --dialect || true; echo $COMPREPLY
		COMP_WORDS=(ttykit-build --bits 32 sy) COMP_CWORD=3; _ttykit_build ttykit-build sy 32; echo $COMPREPLY
		HOME=$PWD fish -c "source $share/fish/vendor_completions.d/ttykit-stty.fish; complete -C 'ttykit-stty -altw' | cut -f1"
		`, "make", "dpkg-deb", "pkg-config", "zsh", "fish")
	want := `./usr/bin/ptyrun
./usr/share/bash-completion/completions/ptyrun
./usr/share/fish/vendor_completions.d/ptyrun.fish
./usr/share/man/man1/ptyrun.1.gz
./usr/share/zsh/vendor-completions/_ptyrun
stty (ttykit) 0.1.0
getty (ttykit) 0.1.0
ptyrun (ttykit) 0.1.0
` + jobOutput + "9600\n0xd000\n13\n-echoprt\nminix\nsysv\n-altwerase\n"
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestGoInstall(t *testing.T) {
	// The module cache is a scratch one, since this v0.1.0 is no release.
	got := inCopy(t, `
		module=github.com/ttykit/ttykit
		export GOPROXY=file://$(go env GOMODCACHE)/cache/download,$(go env GOPROXY)
		export GOMODCACHE=$PWD/modules GOFLAGS='-modcacherw -trimpath' GOPRIVATE=$module GOSUMDB=off GOBIN=$PWD/bin
		export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=url.file://$PWD/clone.insteadOf GIT_CONFIG_VALUE_0=https://$module GIT_ALLOW_PROTOCOL=file
		go install $module/cmd/...@v0.1.0
		PATH=$GOBIN:$PATH
		ptyrun --version
		ptyrun --write-headers headers
		job -Iheaders`)
	if !strings.HasSuffix(got, "ptyrun (ttykit) 0.1.0\n"+jobOutput) {
		t.Error(got)
	}
}

func TestAPackageForAnotherArchitecture(t *testing.T) {
	got := inCopy(t, `
		make -sC clone deb DEB_ARCH=armhf MAINTAINER="O'Name & Co <name@example.org>" >&2
		dpkg-deb -f clone/build/*.deb Architecture Maintainer
		dpkg-deb -x clone/build/*.deb root
		go version -m root/usr/bin/ptyrun | grep -Eo 'GOAR(CH|M)=.*'
		lintian --fail-on error,warning clone/build/*.deb`, "make", "dpkg-deb", "lintian")
	if want := "Architecture: armhf\nMaintainer: O'Name & Co <name@example.org>\nGOARCH=arm\nGOARM=6\n"; got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
