//go:build linux

package outer

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/test/rig"
)

// fill is one round of the event loop, without waiting.
func fill(t *testing.T, k *Keyboard) error {
	var set poll.Set
	k.Watch(&set)
	set.Immediately()
	rig.Check(t, set.Wait())
	return k.Fill()
}

func TestAPipeIsReadOnlyWhenLittleIsLeft(t *testing.T) {
	r, w, err := os.Pipe()
	rig.Check(t, err)
	defer func() { _ = r.Close() }()
	k := NewPipedKeyboard(int(r.Fd()))
	for _, text := range []string{strings.Repeat("x", keyboardLow), "more"} {
		_, err = w.WriteString(text)
		rig.Check(t, errors.Join(err, fill(t, k)))
	}
	if len(k.Pending()) != keyboardLow {
		t.Fatalf("%d bytes are pending", len(k.Pending()))
	}
	k.Take(keyboardLow - 1)
	rig.Check(t, errors.Join(w.Close(), fill(t, k), fill(t, k)))
	if string(k.Pending()) != "xmore" || !k.Complete() || k.Ended() || k.Total != keyboardLow+4 {
		t.Errorf("%q is pending, of %d; complete %t, ended %t", k.Pending(), k.Total, k.Complete(), k.Ended())
	}
}

func TestATerminalEndsOnlyByHangingUp(t *testing.T) {
	var clock rig.Clock
	term := rig.NewTerminal(t)
	k := &Keyboard{source: &terminalSource{fd: int(term.Slave.Fd()), now: clock.Now, eofKey: '!'}, buf: make([]byte, keyboardBuffer)}
	term.Type("\x04\x04")
	for _, want := range []string{"!", "!"} { // the second waits its turn
		rig.Check(t, fill(t, k))
		if string(k.Pending()) != want {
			t.Fatalf("%q is pending", k.Pending())
		}
	}
	clock.Advance(eofRepeat)
	rig.Until(t, "the second comes", func() bool { return fill(t, k) == nil && string(k.Pending()) == "!!" })
	clock.Advance(eofRepeat)
	rig.Check(t, term.Master.Close())
	if err := fill(t, k); !errors.Is(err, ErrHungUp) || !k.Complete() {
		t.Errorf("after a hang-up: %v", err)
	}
}
