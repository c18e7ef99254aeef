//go:build linux

package headers_test

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/test/rig"
)

// How the requests of Linux are treated that have an old request's number on some architecture.
var (
	trappedAsLinuxs = strings.Fields("TCGETS TCSETS TCSETSW TCSETSF TIOCINQ SIOCINQ TIOCOUTQ SIOCOUTQ TIOCSETD TIOCEXCL TIOCNXCL")
	leftToTheKernel = strings.Fields("TIOCGPGRP TIOCSPGRP TIOCGWINSZ TIOCSWINSZ TIOCGETD")
	takenAsOld      = strings.Fields("TIOCGETP TIOCSETP TIOCSETN TIOCGETC TIOCSETC TIOCGLTC TIOCSLTC TIOCSTOP TIOCSTART")
)

// linuxConstants returns every constant that x/sys has for an architecture.
func linuxConstants(t *testing.T, arch string) map[string]uint32 {
	dir := rig.Run(t, "", rig.Need(t, "go"), "list", "-f", "{{.Dir}}", "golang.org/x/sys/unix").Stdout
	constants := map[string]uint32{}
	for _, name := range []string{"zerrors_linux.go", "zerrors_linux_" + arch + ".go"} {
		text, err := os.ReadFile(filepath.Join(strings.TrimSpace(dir), name))
		rig.Check(t, err)
		for _, match := range regexp.MustCompile(`(\w+) += 0x([0-9a-f]{1,8})\n`).FindAllStringSubmatch(string(text), -1) {
			value, _ := strconv.ParseUint(match[2], 16, 32)
			constants[match[1]] = uint32(value)
		}
	}
	return constants
}

// An architecture with no collision has all the old requests in its table, and so can work
// out those of the others.
func TestCollisions(t *testing.T) {
	t.Parallel()
	if strings.HasPrefix(runtime.GOARCH, "ppc") || strings.HasPrefix(runtime.GOARCH, "mips") {
		rig.Skip(t, "an architecture that has no collisions itself")
	}
	found := map[string]bool{}
	for target := range strings.FieldsSeq(rig.Run(t, "", rig.Need(t, "go"), "tool", "dist", "list").Stdout) {
		if arch, ok := strings.CutPrefix(target, "linux/"); ok {
			for name, number := range linuxConstants(t, arch) {
				if request := ioctls.Lookup(number); request != nil && request.Old {
					found[name] = true
				}
			}
		}
	}
	settled := slices.Sorted(slices.Values(slices.Concat(trappedAsLinuxs, leftToTheKernel, takenAsOld)))
	if got := slices.Sorted(maps.Keys(found)); !slices.Equal(got, settled) {
		t.Errorf("these collide:\n%s\nand these are settled:\n%s", got, settled)
	}
}

// The guests of test/machines run this one, on their own numbers.
func TestCollisionsAreSettled(t *testing.T) {
	t.Parallel()
	program := includes("stdio.h asm/ioctls.h asm/termios.h linux/sockios.h") + "int main(void) {\n"
	for _, name := range slices.Concat(trappedAsLinuxs, leftToTheKernel) {
		program += `printf("` + name + ` %u\n", (unsigned)` + name + ");\n"
	}
	path := filepath.Join(t.TempDir(), "numbers")
	if got := rig.Run(t, program+"}", rig.Need(t, "gcc"), "-xc", "-o", path, "-"); got.Status != 0 {
		t.Fatal(got)
	}
	for line := range strings.Lines(rig.Run(t, "", path).Stdout) {
		name, text, _ := strings.Cut(strings.TrimSpace(line), " ")
		number, err := strconv.ParseUint(text, 10, 32)
		rig.Check(t, err)
		request := ioctls.Lookup(uint32(number))
		if (request == nil) != slices.Contains(leftToTheKernel, name) || (request != nil && request.Old) {
			t.Errorf("%s is taken for %+v", name, request)
		}
	}
}
