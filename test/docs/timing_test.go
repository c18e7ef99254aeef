//go:build linux

package docs_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

var timingConstant = regexp.MustCompile(`(\w+) += (?:\d+ \* )?time\.(?:Micros|Millis|S)econd\n`)

func TestEveryTimingConstantIsExplained(t *testing.T) {
	page := read(t, rig.Root(t, "docs/architecture.md"))
	terminal, _ := filepath.Glob(rig.Root(t, "internal/terminal/*/*.go"))
	pty, _ := filepath.Glob(rig.Root(t, "internal/sys/pty/*.go"))
	line, _ := filepath.Glob(rig.Root(t, "internal/line/*/*.go"))
	found := 0
	for _, path := range slices.Concat(terminal, pty, line) {
		for _, match := range timingConstant.FindAllStringSubmatch(read(t, path), -1) {
			found++
			if !strings.Contains(page, "`"+match[1]+"`") {
				t.Errorf("docs/architecture.md does not explain %s, of %s", match[1], path)
			}
		}
	}
	if found == 0 {
		t.Error("no constant was found")
	}
}
