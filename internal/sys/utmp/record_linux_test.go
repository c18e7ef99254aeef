package utmp

import (
	"encoding/binary"
	"strings"
	"testing"
	"time"
)

// This machine's own layout is read back by who(1) in test/getty.
func TestLayouts(t *testing.T) {
	r := Record{Kind: User, PID: 7, Line: "ttyS1", ID: "S1", User: strings.Repeat("u", 40), Time: time.Unix(1<<31+5, 0)}
	for arch, want := range map[string]struct{ size, secondsAt int }{
		"amd64": {384, 340}, "386": {384, 340}, "ppc64le": {384, 340}, "riscv64": {384, 340}, "arm64": {400, 344}, "s390x": {400, 344},
	} {
		data := r.encode(wideTime(arch))
		seconds := uint64(binary.NativeEndian.Uint32(data[want.secondsAt:]))
		if wideTime(arch) {
			seconds = binary.NativeEndian.Uint64(data[want.secondsAt:])
		}
		if got := decode(data); len(data) != want.size || seconds != 1<<31+5 || got.ID != "S1" || len(got.User) != 32 || data[hostAt] != 0 {
			t.Errorf("%s: %d bytes, %d seconds, %+v", arch, len(data), seconds, got)
		}
	}
}
