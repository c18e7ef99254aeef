package utmp

import (
	"bytes"
	"encoding/binary"
	"os"
	"path/filepath"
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

func TestAFileOfAnotherLayoutIsRecognised(t *testing.T) {
	r := Record{Kind: User, PID: 7, Session: 7, Line: "ttyS1", User: "al", Time: time.Unix(1.7e9, 5000)}
	for _, records := range []int{1, 2, 24, 25, 600} { // 9600 bytes fit both sizes
		for _, torn := range []string{"", "torn"} {
			for _, layout := range []bool{wide, !wide} {
				f, err := os.Create(filepath.Join(t.TempDir(), "wtmp"))
				if err != nil {
					t.Fatal(err)
				}
				_, err = f.Write(append(bytes.Repeat(r.encode(layout), records), torn...))
				tooShortToTell := records == 1 && torn != ""
				if err != nil || (hasOurLayout(f) != (layout == wide) && !tooShortToTell) {
					t.Errorf("%d records of %d bytes and %q: %v, %v", records, recordSize(layout), torn, hasOurLayout(f), err)
				}
				_ = f.Close()
			}
		}
	}
}
