//go:build linux

package nullmodem_test

import (
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func allBytes(t *testing.T) {
	a, b := open(t, near, hw.Mode{}), open(t, far, hw.Mode{})
	all := make([]byte, 256)
	for i := range all {
		all[i] = byte(i)
	}
	before, err := a.Counters()
	rig.Check(t, err)
	writes(t, a, string(all))
	writes(t, b, string(all[1:]))
	reads(t, b, string(all))
	reads(t, a, string(all[1:]))
	if after, _ := a.Counters(); after.Sent != before.Sent+256 || after.Received != before.Received+255 {
		t.Errorf("%+v, then %+v", before, after)
	}
}

func cookedMode(t *testing.T) {
	a, b := openAsItIs(t, near), openAsItIs(t, far)
	rig.Check(t, b.Configure(hw.Mode{}))
	writes(t, a, "$ ")
	reads(t, b, "$ ")
	writes(t, b, "\t\x7fhelo\x7flo\r")
	reads(t, b, "\t\b\b\b\b\b\bhelo\b \blo\r\n")
	reads(t, a, "hello\n")
	writes(t, a, "one\ntwo\n")
	reads(t, b, "one\r\ntwo\r\n")
}

func unreadInput(t *testing.T) {
	a, b := open(t, near, hw.Mode{}), open(t, far, hw.Mode{})
	writes(t, a, "raw")
	awaitInput(t, b, 3)
	change(t, b, func(s *termios.Settings) { s.Flags |= termios.ICANON })
	writes(t, a, "one\ntwo\nhalf")
	reads(t, b, "rawone\n")
	awaitInput(t, b, 4)
	change(t, b, func(s *termios.Settings) { s.Flags &^= termios.ICANON })
	reads(t, b, "two\nhalf")
}

func stopCharacter(t *testing.T) {
	a, b := open(t, near, hw.Mode{XONXOFF: true}), open(t, far, hw.Mode{})
	writes(t, b, "\x13.")
	reads(t, a, ".")
	written := make(chan error)
	go func() {
		_, err := a.Write([]byte("held"))
		written <- err
	}()
	<-briefly(t).Done()
	awaitInput(t, b, 0)
	writes(t, b, "\x11")
	reads(t, b, "held")
	rig.Check(t, <-written)
}

func throttleByCharacter(t *testing.T) {
	a, b := open(t, near, hw.Mode{}), open(t, far, hw.Mode{XONXOFF: true})
	text := strings.Repeat("0123456789", 450)
	writes(t, a, text)
	reads(t, a, "\x13")
	reads(t, b, text)
	reads(t, a, "\x11")
}

func queues(t *testing.T) {
	a, b := open(t, near, hw.Mode{}), open(t, far, hw.Mode{})
	writes(t, a, strings.Repeat("x", 6000))
	rig.Check(t, a.Drain(t.Context()))
	awaitInput(t, b, 4095)
	if n, err := a.OutputQueued(); n != 0 || err != nil {
		t.Error(n, err)
	}
	<-briefly(t).Done() // for the bytes that the guest's cable still has
	rig.Check(t, b.Flush(hw.Input))
	writes(t, a, "new")
	awaitInput(t, b, 3)
	reads(t, b, "new")
}
