//go:build linux

package ptyrun_test

import (
	"encoding/binary"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// System V keeps MIN and TIME in the slots of EOF and EOL, so a save holds only one pair.
func TestSystemVRestoresThePairThatItsSaveHides(t *testing.T) {
	t.Parallel()
	const icanon = 2
	for name, f := range map[string]struct {
		get, set               sgtty.Request
		size, lflagAt, slotsAt int
	}{
		"termio":  {0x40125401, 0x80125402, 17, 6, 13},
		"termios": {0x4024540d, 0x8024540e, 35, 12, 20},
	} {
		for _, start := range []string{"icanon", "-icanon"} {
			p := startProbe(t, "--dialect bsd --stty min --stty 6 --stty time --stty 9 --stty "+start)
			saved := p.ioctl(f.get, strings.Repeat("\x00", f.size))
			changed := []byte(saved)
			if name == "termio" {
				binary.NativeEndian.PutUint16(changed[f.lflagAt:], binary.NativeEndian.Uint16(changed[f.lflagAt:])^icanon)
			} else {
				binary.NativeEndian.PutUint32(changed[f.lflagAt:], binary.NativeEndian.Uint32(changed[f.lflagAt:])^icanon)
			}
			p.restores(name+" from "+start, func() {
				for _, pair := range []string{"\x00\x02", "\x05\x01"} {
					copy(changed[f.slotsAt:], pair)
					p.ioctl(f.set, string(changed))
				}
				if p.allSettings().Flags.Has(termios.ICANON) == (start == "icanon") {
					t.Errorf("%s from %s: ICANON has not changed", name, start)
				}
				p.ioctl(f.set, saved)
			})
		}
	}
}
