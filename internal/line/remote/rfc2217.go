//go:build linux

package remote

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/ttykit/ttykit/internal/line/telnet"
	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	// answerWait bounds the wait for a server to say what it has made of new settings.
	answerWait = 5 * time.Second
	// serverLag allows for a server that is later with one byte than with the one before.
	serverLag = 2 * time.Millisecond
	// mostUnsent bounds the commands that pile up for a server that reads none.
	mostUnsent = 1 << 20
)

var (
	errNotReading = errors.New("the server has stopped reading")
	errNoComPort  = errors.New("the server does not speak RFC 2217; for plain bytes, use tcp://")
)

// A comPort is a [uart.Link] to a serial port behind an RFC 2217 server.
//
// A server may be silent for any time, since flow control can hold its device. Only TCP
// decides that it has gone.
type comPort struct {
	connection
	now    func() time.Time
	parser telnet.Parser
	server server

	asked mode
	// answerBy is when we stop waiting for the server's answers, or zero if we do not wait.
	answerBy time.Time
	// clearAt is when the server's UART should have sent all that we have given it.
	clearAt time.Time
	frame   wire.Frame
}

// DialComPort plugs u into the server at HOST:PORT, and learns the settings of its port.
func DialComPort(u *uart.UART, address string) error {
	c := newComPort(u)
	if err := c.dial(address); err != nil {
		return err
	}
	err := c.greet()
	if err != nil {
		c.Close()
	}
	return err
}

func newComPort(u *uart.UART) *comPort {
	c := &comPort{connection: connection{uart: u}, now: u.Options().Now}
	c.server.connection = &c.connection
	u.PlugInto(c, uart.Nature{Adopt: func(s termios.Settings) termios.Settings { return c.server.mode.applyTo(s) }})
	return c
}

func (c *comPort) greet() error {
	c.server.offerOptions()
	deadline := c.now().Add(answerWait)
	c.await(deadline, func() bool { return c.server.agreed || c.server.declined || !c.now().Before(deadline) })
	switch {
	case errors.Is(c.stream.Err, io.EOF):
		return errors.New("the server has closed the connection; its port may be in use")
	case c.stream.Err != nil:
		return c.stream.Err
	case !c.server.agreed:
		return errNoComPort
	}
	c.send(setLineStateMask, lineParity|lineFraming|lineBreak)
	c.send(setModemStateMask, 0xff)
	// Not every server tells of its lines unasked. The question has a value, since sredird
	// loses its place without one, and a server that has no lines sends that back.
	const ctsDSRAndDCD = 0xb0
	c.send(notifyModemState, ctsDSRAndDCD)
	c.ask(mode{})
	c.await(c.answerBy, func() bool { return c.answerBy.IsZero() })
	c.asked = c.server.mode
	if errors.Is(c.stream.Err, io.EOF) { // after what it had to say, which the port is to get
		return nil
	}
	return c.stream.Err
}

func (c *comPort) await(deadline time.Time, done func() bool) {
	var set poll.Set
	c.stream.Flush()
	for c.stream.Err == nil && !done() {
		c.Watch(&set)
		set.Until(deadline)
		c.stream.Err = set.Wait()
		c.Pump()
	}
}

func (c *comPort) send(name command, value ...byte) {
	c.stream.Out = telnet.AppendSubnegotiation(c.stream.Out, append([]byte{optionComPort, byte(name)}, value...))
}

// ask sends the speed last. Every server answers that, and has by then answered as many
// of the others as it ever will. A server that is late with an earlier answer is not waited for.
func (c *comPort) ask(m mode) {
	c.asked = m
	c.send(setControl, m.flow)
	c.send(setDataBits, m.dataBits)
	c.send(setParity, m.parity)
	c.send(setStopBits, m.stopBits)
	c.send(setSpeed, binary.BigEndian.AppendUint32(nil, m.speed)...)
	if isLate := c.server.owesAnswers() && c.answerBy.IsZero(); !isLate {
		c.answerBy = c.now().Add(answerWait)
	}
	c.server.expectAnswers(m)
}

// Set returns the settings as they were asked for, until the server has answered.
func (c *comPort) Set(s termios.Settings) (termios.Settings, error) {
	wanted := c.asked.following(s)
	if wanted == c.server.mode && !c.server.owesAnswers() {
		c.asked = wanted
	}
	if wanted != c.asked {
		c.ask(wanted)
		c.stream.Flush()
	}
	if !c.server.owesAnswers() {
		s = c.server.mode.applyTo(s)
	}
	next := c.frame.Following(s)
	if next != c.frame && c.now().Before(c.clearAt) {
		c.uart.Tell(uart.Event{Kind: uart.Trouble, Text: "a change of speed or framing may have overtaken output that the server still held"})
	}
	c.frame = next
	return wire.WithOneSpeed(s), nil
}

func (c *comPort) Modem(on, off hw.Lines) error {
	for _, control := range [...]struct {
		asked hw.Lines
		value byte
	}{{on & hw.DTR, dtrOn}, {off & hw.DTR, dtrOff}, {on & hw.RTS, rtsOn}, {off & hw.RTS, rtsOff}} {
		if control.asked != 0 {
			c.send(setControl, control.value)
		}
	}
	c.stream.Flush()
	return nil
}

func (c *comPort) SetBreak(on bool) error {
	if on {
		c.send(setControl, breakOn)
	} else {
		c.send(setControl, breakOff)
	}
	c.stream.Flush()
	return nil
}

func (c *comPort) Flush(which hw.Queues) error {
	if which&hw.Input != 0 {
		c.readAll(func(input []byte) {
			c.uart.Inbox().Discard()
			c.parser.Parse(input, &c.server)
		})
		c.send(purge, purgeReceived)
	}
	if which&hw.Output != 0 {
		c.send(purge, purgeUnsent)
		c.clearAt = time.Time{}
	}
	c.stream.Flush()
	return nil
}

// Unsent works the server's queue out from the speed, since the protocol cannot ask for it.
func (c *comPort) Unsent() (count int, done bool) {
	count, done = c.connection.Unsent()
	return count, done && (!c.uart.Options().Paced || !c.now().Before(c.clearAt.Add(serverLag)))
}

func (c *comPort) Send(data []byte, _ bool) {
	c.sendData(telnet.AppendData(c.stream.Out, data))
	now := c.now()
	c.clearAt = now.Add(max(0, c.clearAt.Sub(now)) + time.Duration(len(data))*c.frame.Duration())
}

func (c *comPort) Status() uart.Status {
	s := c.connection.Status()
	if s.Lost != nil {
		return s
	}
	lacksCTS := c.server.mode.flow == hardwareFlowControl && c.server.toldLines && !c.uart.IsUp(hw.CTS)
	if lacksCTS || c.server.suspended {
		s.Held, s.Room = true, 0
	}
	s.Settling = !c.answerBy.IsZero() && c.server.owesAnswers()
	return s
}

func (c *comPort) Pump() {
	overdue := !c.answerBy.IsZero() && !c.now().Before(c.answerBy)
	if c.hasRoomForInput() && (c.stream.WorthReading() || overdue) {
		c.parser.Parse(c.stream.Read(), &c.server)
	}
	switch {
	case c.stream.Err != nil, !c.server.owesAnswers():
		c.answerBy = time.Time{}
	case !c.hasRoomForInput(): // the answer is behind data that the program has to read first
		c.answerBy = time.Time{}
	case overdue:
		c.answerBy = time.Time{}
		c.uart.Tell(uart.Event{Kind: uart.Trouble, Text: fmt.Sprintf("the server did not confirm the settings within %v", answerWait)})
	}
	if c.stream.Err == nil && len(c.stream.Out) > mostUnsent {
		c.stream.Err = errNotReading
	}
	c.endPump()
}

func (c *comPort) Watch(set *poll.Set) {
	c.connection.Watch(set)
	set.Until(c.answerBy)
	if !c.answerBy.IsZero() && !c.hasRoomForInput() {
		set.Immediately()
	}
}
