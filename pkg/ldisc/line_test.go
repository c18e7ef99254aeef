package ldisc_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

func v7With(flags sgtty.Flags) *player {
	view := sgtty.NewView(ldisc.V7.Defaults())
	params := view.Sgttyb()
	params.Flags = flags
	view.SetSgttyb(params)
	return &player{Discipline: ldisc.New(ldisc.V7, view.Settings()), burst: 1000}
}

// readAll joins what can be read, with | after each read.
func (p *player) readAll() (text string) {
	p.Reads = nil
	p.read(8192, 1000)
	for _, data := range p.Reads {
		text += string(data) + "|"
	}
	return text
}

func TestV7ParityAcceptance(t *testing.T) {
	for flags, want := range map[sgtty.Flags]string{
		sgtty.EVENP: "\n|", sgtty.ODDP: "\n|", sgtty.ANYP: "a\n|", 0: "a\n|", sgtty.RAW | sgtty.EVENP: "\xe1\n|",
	} {
		p := v7With(flags)
		p.ReceiveParityError('a' | 0x80)
		p.typeIn([]byte("\n"))
		if got := p.readAll(); got != want {
			t.Errorf("flags %#o: read %q, want %q", flags, got, want)
		}
	}
}

func TestV7Break(t *testing.T) {
	if event := v7With(0).ReceiveBreak(); event.Signal != ldisc.SIGINT || !event.FlushedInput {
		t.Errorf("cooked: %+v", event)
	}
	p := v7With(sgtty.RAW)
	if event, got := p.ReceiveBreak(), p.readAll(); event != (ldisc.Event{}) || got != "\x00|" {
		t.Errorf("raw: %+v, read %q", event, got)
	}
}

func TestHangup(t *testing.T) {
	p := v7With(sgtty.ECHO)
	p.typeIn([]byte("unread\n"))
	local := p.Settings()
	local.Flags |= termios.CLOCAL
	if event := ldisc.New(ldisc.V7, local).Hangup(); event != (ldisc.Event{}) {
		t.Errorf("with CLOCAL: %+v", event)
	}
	if first, second := p.Hangup(), p.Hangup(); first.Signal != ldisc.SIGHUP || second.Signal != 0 {
		t.Errorf("events %+v and %+v", first, second)
	}
	p.typeIn([]byte("late\n"))
	for range 2 {
		if _, err := p.Read(make([]byte, 9)); !errors.Is(err, io.EOF) {
			t.Errorf("read: %v", err)
		}
	}
	if _, err := p.Write([]byte("x")); !errors.Is(err, ldisc.ErrHangup) {
		t.Errorf("write: %v", err)
	}
}

func TestV7CountsWhatItsLimitDiscards(t *testing.T) {
	p, lost := v7With(0), 0
	for typed := []byte(strings.Repeat("x", 300)); len(typed) > 0; {
		n, event := p.Receive(typed)
		typed, lost = typed[n:], lost+event.Lost
	}
	p.FinishLine()
	if kept := p.InputQueued(); lost != 258 || kept != 42 {
		t.Errorf("lost %d and kept %d", lost, kept)
	}
}

func TestAWriterWaitsForTheTerminal(t *testing.T) {
	p := v7With(0)
	p.typeIn([]byte("\x13"))
	n, err := p.Write(make([]byte, 1<<20))
	if !errors.Is(err, ldisc.ErrWouldBlock) || n != p.OutputQueued() || p.transmit(false) != "" {
		t.Fatalf("wrote %d, %v", n, err)
	}
	p.typeIn([]byte("\x11"))
	if len(p.Screen) != n {
		t.Errorf("%d of %d bytes came out", len(p.Screen), n)
	}
}
