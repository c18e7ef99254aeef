// Package device links a port to a real terminal device, which then only carries bytes.
package device

import (
	"errors"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/stream"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Link is a device as a [wire.Link].
//
// The device has the port's CLOCAL, so the kernel watches the carrier for us. When that
// drops, our opening is hung up, and we open the device again.
type Link struct {
	wire.Device
	path   string
	found  unix.Termios // its settings before we came
	stream stream.Stream
	inbox  wire.Inbox

	settings     termios.Settings // the port's
	lowered      hw.Lines
	carrierDrops uint32
	lost         error
}

// Open opens the device, which raises its DTR and RTS.
func Open(path string) (*Link, error) {
	l := &Link{path: path}
	l.Change = l.change
	if err := l.open(); err != nil {
		return nil, err
	}
	var err error
	l.found, err = termios.GetLinux(l.Port)
	return l, err
}

func (l *Link) open() error {
	port, err := hw.Open(l.path)
	if err != nil {
		return err
	}
	l.Port = port
	return sysfd.Do(port, "open", func(fd int) error {
		l.stream = stream.Stream{FD: fd}
		return nil
	})
}

// Adopt returns s with the speed, framing and handshaking that the device has.
func (l *Link) Adopt(s termios.Settings) termios.Settings {
	found := termios.FromLinux(&l.found)
	wire.CopyHardware(&s, found)
	s.Flags.Set(termios.HUPCL, found.Flags.Has(termios.HUPCL))
	return s
}

// Set implements [wire.End].
func (l *Link) Set(s termios.Settings) (termios.Settings, error) {
	l.settings = s
	taken, err := l.Device.Set(s)
	if errors.Is(err, unix.EIO) { // a hang-up, which Pump will meet
		return s, nil
	}
	return taken, err
}

// change starts from settings that do nothing. HUPCL is among those that it leaves
// off, since it is the port's last close that drops the lines, and not ours.
func (l *Link) change(edit func(*termios.Settings)) (termios.Settings, error) {
	raw, t := termios.Settings{Flags: termios.CREAD, Min: 1}, l.found
	edit(&raw)
	termios.ToLinux(raw, &t)
	if err := termios.SetLinux(l.Port, termios.Now, &t); err != nil {
		return raw, err
	}
	return termios.Get(l.Port)
}

// Raise implements [wire.End].
func (l *Link) Raise(lines hw.Lines) error {
	l.lowered &^= lines
	return l.Port.Raise(lines)
}

// Lower implements [wire.End].
func (l *Link) Lower(lines hw.Lines) error {
	l.lowered |= lines
	return l.Port.Lower(lines)
}

// Inbox implements [wire.Link].
func (l *Link) Inbox() *wire.Inbox { return &l.inbox }

// Room implements [wire.Link].
func (l *Link) Room() int { return l.stream.Room() }

// Send implements [wire.Link].
func (l *Link) Send(data []byte, _ bool) {
	l.stream.Out = append(l.stream.Out, data...)
	l.stream.Flush()
}

// Unsent implements [wire.End].
func (l *Link) Unsent() (count int, done bool) {
	count, done = l.Device.Unsent()
	return count + len(l.stream.Out), done && len(l.stream.Out) == 0
}

// Flush implements [wire.End].
func (l *Link) Flush(which hw.Queues) error {
	if which&hw.Output != 0 {
		l.stream.Out = l.stream.Out[:0]
	}
	return l.Port.Flush(which)
}

// Status implements [wire.Link].
func (l *Link) Status() wire.Status {
	s := wire.Status{Unheard: l.lost != nil, CarrierDrops: l.carrierDrops, Lost: l.lost}
	if l.settings.Flags.Has(termios.CRTSCTS) {
		lines, err := l.Lines()
		s.Held = err == nil && lines&hw.CTS == 0
	}
	return s
}

// Pump implements [wire.Link].
func (l *Link) Pump() {
	if l.stream.WorthReading() {
		l.inbox.Add(l.stream.Read())
	}
	l.stream.Flush()
	if l.stream.Err != nil && l.lost == nil {
		l.lost = l.reopen()
	}
}

func (l *Link) reopen() error {
	hungUp := l.Port
	if err := l.open(); err != nil {
		return errors.New("the device has gone")
	}
	_ = hungUp.Close()
	_ = l.Port.Lower(l.lowered) // which opening has raised, if the device has any
	l.carrierDrops++
	_, err := l.Set(l.settings)
	return err
}

// Watch implements [wire.Link].
func (l *Link) Watch(set *poll.Set) {
	l.stream.Watch(set, l.inbox.Room() > 0)
	if l.stream.Err != nil && l.lost == nil {
		set.Immediately()
	}
}

// Close implements [wire.Link]. It gives the device its settings back.
func (l *Link) Close() {
	if _, done := l.Unsent(); !done { // it has had its time, and would now hold up the close
		_ = l.Flush(hw.Output)
	}
	_ = termios.SetLinux(l.Port, termios.Now, &l.found)
	_ = l.Port.Close()
}
