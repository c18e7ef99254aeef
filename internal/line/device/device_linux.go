// Package device links a port to a real terminal device, which then only carries bytes.
package device

import (
	"errors"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/stream"
	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A link is a device as a [uart.Link].
//
// The device has the port's CLOCAL, so the kernel watches the carrier for us. When that
// drops, our opening is hung up, and we open the device again.
type link struct {
	wire.Device
	uart   *uart.UART
	path   string
	found  unix.Termios // its settings before we came
	stream stream.Stream
	// undecoded is the start of one of the driver's marks, whose rest has yet to be read.
	undecoded []byte

	settings termios.Settings // the port's
	lowered  hw.Lines
	lost     error
	// isWireless says that the device has no modem lines, as a simulator's pty has none.
	isWireless bool
}

// Open plugs u into the device, which raises the device's DTR and RTS.
func Open(u *uart.UART, path string) (err error) {
	l := &link{uart: u, path: path}
	l.Change = l.change
	if err := l.open(); err != nil {
		return err
	}
	l.found, err = termios.GetLinux(l.Port)
	nature := uart.Nature{Timed: true, Adopt: l.adopt, Sensor: l}
	if _, err := l.Lines(); errors.Is(err, errors.ErrUnsupported) {
		l.isWireless, nature.Sensor = true, nil
		u.Sense(hw.CTS | hw.DSR | hw.DCD)
	}
	u.PlugInto(l, nature)
	return err
}

func (l *link) open() error {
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

// adopt returns s with the speed, framing and handshaking that the device has.
func (l *link) adopt(s termios.Settings) termios.Settings {
	found := termios.FromLinux(&l.found)
	wire.CopyHardware(&s, found)
	s.Flags.Set(termios.HUPCL, found.Flags.Has(termios.HUPCL))
	return s
}

func (l *link) Set(s termios.Settings) (termios.Settings, error) {
	l.settings = s
	taken, err := l.Device.Set(s)
	if errors.Is(err, unix.EIO) { // a hang-up, which Pump will meet
		return s, nil
	}
	return taken, err
}

// change starts from settings that do nothing. HUPCL is among those that it leaves
// off, since it is the port's last close that drops the lines, and not ours.
func (l *link) change(edit func(*termios.Settings)) (termios.Settings, error) {
	raw, t := termios.Settings{Flags: termios.CREAD, Min: 1}, l.found
	edit(&raw)
	termios.ToLinux(raw, &t)
	if err := termios.SetLinux(l.Port, termios.Now, &t); err != nil {
		return raw, err
	}
	return termios.Get(l.Port)
}

func (l *link) Modem(on, off hw.Lines) error {
	if l.isWireless {
		return nil
	}
	l.lowered = l.lowered&^on | off
	return errors.Join(l.Raise(on), l.Lower(off))
}

func (l *link) Send(data []byte, _ bool) {
	l.stream.Out = append(l.stream.Out, data...)
	l.stream.Flush()
}

func (l *link) Unsent() (count int, done bool) {
	count, done = l.Device.Unsent()
	return count + len(l.stream.Out), done && len(l.stream.Out) == 0
}

func (l *link) Flush(which hw.Queues) error {
	if which&hw.Output != 0 {
		l.stream.Out = l.stream.Out[:0]
	}
	if which&hw.Input != 0 {
		l.undecoded = nil
	}
	return l.Port.Flush(which)
}

func (l *link) Status() uart.Status {
	s := uart.Status{Room: l.stream.Room(), Lost: l.lost}
	if l.settings.Flags.Has(termios.CRTSCTS) {
		lines, err := l.Lines()
		s.Held = err == nil && lines&hw.CTS == 0
	}
	return s
}

func (l *link) Pump() {
	if l.stream.WorthReading() {
		l.decode(append(l.undecoded, l.stream.Read()...))
	}
	l.stream.Flush()
	if l.stream.Err != nil && l.lost == nil {
		l.uart.Lose(int(l.stream.Dropped), uart.Unsent)
		l.lost = l.reopen()
	}
}

// decode gives the UART what the driver has read. That does not tell a parity error from
// a framing error.
func (l *link) decode(p []byte) {
	for len(p) > 0 {
		a := l.Next(p)
		switch a.Kind {
		case wire.Incomplete:
			l.undecoded = append(l.undecoded[:0], p...)
			return
		case wire.Break:
			l.uart.ReceiveCharacter(0, uart.Break)
		case wire.Damaged:
			l.uart.ReceiveCharacter(a.Data[0], uart.ParityError)
		default:
			l.uart.Receive(a.Data)
		}
		p = p[max(a.Size, len(a.Data)):]
	}
	l.undecoded = l.undecoded[:0]
}

func (l *link) reopen() error {
	hungUp := l.Port
	// With no carrier to lose, it has been closed, and a pty's name may be somebody else's by now.
	if l.isWireless || l.open() != nil {
		l.uart.Sense(0)
		return errors.New("the device has gone")
	}
	_ = hungUp.Close()
	_ = l.Lower(l.lowered) // which opening has raised, if the device has any
	l.uart.Sense(hw.DCD)
	l.uart.Sense(0) // a drop of the carrier is why we were hung up
	_, err := l.Set(l.settings)
	return err
}

func (l *link) Watch(set *poll.Set) {
	l.stream.Watch(set, l.uart.Inbox().Room() > 0)
	if l.stream.Err != nil && l.lost == nil {
		set.Immediately()
	}
}

// Close gives the device its settings back.
func (l *link) Close() {
	if _, done := l.Unsent(); !done { // it has had its time, and would now hold up the close
		_ = l.Flush(hw.Output)
	}
	_ = termios.SetLinux(l.Port, termios.Now, &l.found)
	_ = l.Port.Close()
}
