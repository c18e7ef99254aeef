//go:build linux

package remote

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/ttykit/ttykit/internal/line/telnet"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	// answerWait is how long a server has to answer.
	answerWait = 5 * time.Second
	// serverLag allows for a server that is later with one byte than with the one before.
	serverLag = 2 * time.Millisecond
	// mostUnsent bounds the commands that pile up for a server that reads none.
	mostUnsent = 1 << 20
)

var (
	errSilent     = fmt.Errorf("the server has not answered for %v", answerWait)
	errNotReading = errors.New("the server has stopped reading")
	errNoComPort  = errors.New("the server does not speak RFC 2217; for plain bytes, use tcp://")
)

// A ComPort is a [wire.Link] to a serial port behind an RFC 2217 server.
type ComPort struct {
	connection
	now    func() time.Time
	paced  bool
	parser telnet.Parser
	server server

	asked     mode
	throttled bool // we have asked the server to hold its data
	// clearAt is when the server's UART should have sent all that we have given it.
	clearAt time.Time
	frame   wire.Frame

	heardAt time.Time // when the server last sent anything
	askedAt time.Time // when it was last sent a command that it must answer
}

// DialComPort connects to HOST:PORT, and learns the port's settings. paced says that
// Send will be given bytes no faster than the line's speed.
func DialComPort(address string, paced bool, now func() time.Time) (*ComPort, error) {
	c := newComPort(paced, now)
	if err := c.dial(address); err != nil {
		return nil, err
	}
	if err := c.greet(); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func newComPort(paced bool, now func() time.Time) *ComPort {
	c := &ComPort{paced: paced, now: now}
	c.server.connection = &c.connection
	return c
}

func (c *ComPort) greet() error {
	c.server.offerOptions()
	c.heardAt = c.now()
	deadline := c.heardAt.Add(answerWait)
	c.await(func() bool { return c.server.agreed || c.server.declined || !c.now().Before(deadline) })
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
	c.ask(mode{})
	c.await(func() bool { return !c.server.owesAnswers() })
	c.asked = c.server.mode
	if errors.Is(c.stream.Err, io.EOF) { // after what it had to say, which the port is to get
		return nil
	}
	return c.stream.Err
}

func (c *ComPort) await(done func() bool) {
	var set poll.Set
	c.stream.Flush()
	for c.stream.Err == nil && !done() {
		c.Watch(&set)
		c.stream.Err = set.Wait()
		c.Pump()
	}
}

// Adopt returns s with the speed and framing that the server's port has.
func (c *ComPort) Adopt(s termios.Settings) termios.Settings { return c.server.mode.applyTo(s) }

func (c *ComPort) send(name command, value ...byte) {
	c.stream.Out = telnet.AppendSubnegotiation(c.stream.Out, append([]byte{optionComPort, byte(name)}, value...))
}

func (c *ComPort) request(name command, value ...byte) {
	c.send(name, value...)
	if !c.server.ignores[name] {
		c.server.owed[name]++
	}
	c.askedAt = c.now()
}

// ask sends the flow control first and does not wait for that, since not every
// server answers it.
func (c *ComPort) ask(m mode) {
	c.asked, c.server.mode.flow = m, m.flow
	c.send(setControl, m.flow)
	c.request(setSpeed, binary.BigEndian.AppendUint32(nil, m.speed)...)
	c.request(setDataBits, m.dataBits)
	c.request(setParity, m.parity)
	c.request(setStopBits, m.stopBits)
}

// Set implements [wire.End].
func (c *ComPort) Set(s termios.Settings) (termios.Settings, error) {
	wanted := c.asked.following(s)
	if wanted == c.server.mode && !c.server.owesAnswers() {
		c.asked = wanted
	}
	if wanted != c.asked {
		c.ask(wanted)
		c.stream.Flush()
	}
	if !c.server.owesAnswers() {
		s = c.Adopt(s)
	}
	c.frame = c.frame.Following(s)
	return wire.WithOneSpeed(s), nil
}

// Raise implements [wire.End].
func (c *ComPort) Raise(lines hw.Lines) error { return c.drive(lines, true, dtrOn, rtsOn) }

// Lower implements [wire.End].
func (c *ComPort) Lower(lines hw.Lines) error { return c.drive(lines, false, dtrOff, rtsOff) }

func (c *ComPort) drive(lines hw.Lines, up bool, dtr, rts byte) error {
	c.Drive(lines, up)
	if lines&hw.DTR != 0 {
		c.send(setControl, dtr)
	}
	if lines&hw.RTS != 0 {
		c.send(setControl, rts)
	}
	c.stream.Flush()
	return nil
}

// SetBreak implements [wire.End].
func (c *ComPort) SetBreak(on bool) error {
	if on {
		c.send(setControl, breakOn)
	} else {
		c.send(setControl, breakOff)
	}
	c.stream.Flush()
	return nil
}

// Flush implements [wire.End].
func (c *ComPort) Flush(which hw.Queues) error {
	if which&hw.Input != 0 {
		c.readAll(func(input []byte) {
			c.parser.Parse(input, &c.server)
			c.Inbox().Discard()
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

// Unsent implements [wire.End]. The protocol cannot ask for the server's queue, so
// that is worked out from the speed.
func (c *ComPort) Unsent() (count int, done bool) {
	count, done = c.connection.Unsent()
	return count, done && !c.now().Before(c.clearAt.Add(serverLag))
}

// Room implements [wire.Link].
func (c *ComPort) Room() int {
	if c.isHeld() {
		return 0
	}
	return c.stream.Room()
}

func (c *ComPort) isHeld() bool {
	lacksCTS := c.server.mode.flow == hardwareFlowControl && c.server.toldLines && !c.IsUp(hw.CTS)
	return c.stream.Err == nil && (lacksCTS || c.server.suspended)
}

// Send implements [wire.Link].
func (c *ComPort) Send(data []byte, _ bool) {
	c.CountSent(len(data))
	c.stream.Out = telnet.AppendData(c.stream.Out, data)
	c.stream.Flush()
	if c.paced {
		now := c.now()
		c.clearAt = now.Add(max(0, c.clearAt.Sub(now)) + time.Duration(len(data))*c.frame.Duration())
	}
}

// Status implements [wire.Link].
func (c *ComPort) Status() wire.Status {
	s := c.status()
	s.Held, s.Settling = c.isHeld(), c.stream.Err == nil && c.server.owesAnswers()
	return s
}

// listens reports whether input is read. An answer has to be, whatever comes before it.
func (c *ComPort) listens() bool { return c.hasRoomForInput() || c.server.owesAnswers() }

// due returns when the server's silence calls for the next step.
func (c *ComPort) due() time.Time {
	if c.server.owesAnswers() {
		return c.askedAt.Add(answerWait)
	}
	return c.heardAt.Add(quietTime)
}

// Pump implements [wire.Link].
func (c *ComPort) Pump() {
	now := c.now()
	if c.listens() && (c.stream.WorthReading() || !now.Before(c.due())) {
		if input := c.stream.Read(); len(input) > 0 {
			c.heardAt = now
			c.parser.Parse(input, &c.server)
		}
	}
	switch {
	case c.stream.Err != nil:
	case len(c.stream.Out) > mostUnsent:
		c.stream.Err = errNotReading
	case !c.listens() || now.Before(c.due()):
	case !c.server.owesAnswers():
		c.request(setSpeed, 0, 0, 0, 0)
	case c.heardAt.After(c.askedAt): // it is there, and has ignored a command
		c.server.forgiveAnswers()
	default:
		c.stream.Err = errSilent
	}
	c.throttleServer()
	c.stream.Flush()
	if c.stream.Err != nil {
		c.Sense(0)
	}
}

// throttleServer asks the server to hold its data while the program is far behind. That
// may hold its answers too, so it is lifted while we wait for one.
func (c *ComPort) throttleServer() {
	if c.mustChangeThrottle() {
		c.throttled = !c.throttled
		if c.throttled {
			c.send(suspendFlow)
		} else {
			c.send(resumeFlow)
		}
	}
}

func (c *ComPort) mustChangeThrottle() bool {
	if c.throttled {
		return len(c.Inbox().Pending()) == 0 || c.server.owesAnswers()
	}
	return c.Inbox().Room() == 0 && !c.server.owesAnswers()
}

// Watch implements [wire.Link].
func (c *ComPort) Watch(set *poll.Set) {
	c.stream.Watch(set, c.listens())
	if c.stream.Err == nil && c.listens() {
		set.Until(c.due())
	}
	if c.mustChangeThrottle() {
		set.Immediately()
	}
}
