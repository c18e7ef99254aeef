// Package remote links a port to a server: by plain TCP, or by RFC 2217, which carries
// settings and modem lines too.
package remote

import (
	"errors"
	"fmt"
	"net"
	"os"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/stream"
	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/line/wire"
)

const (
	// connectWait bounds the wait for a connection.
	connectWait = 10 * time.Second
	// quietTime is how long a server may say nothing before it is asked whether it is there.
	quietTime = 5 * time.Second
	// stallLimit is how long a server may take no data, or its host give no sign of life.
	stallLimit = 20 * time.Second
)

// A connection is what both protocols have in common.
type connection struct {
	uart.UART
	stream stream.Stream
}

func (c *connection) dial(address string) error {
	dialer := net.Dialer{Timeout: connectWait, KeepAliveConfig: net.KeepAliveConfig{Enable: true, Idle: quietTime, Interval: quietTime}}
	conn, err := dialer.Dial("tcp", address)
	if err != nil {
		return fmt.Errorf("cannot connect: %w", causeOf(err))
	}
	defer func() { _ = conn.Close() }()
	raw, err := conn.(*net.TCPConn).SyscallConn()
	if err != nil {
		return err
	}
	// The event loop wants a descriptor that Go's own poller does not watch.
	var dupErr error
	err = raw.Control(func(fd uintptr) { c.stream.FD, dupErr = unix.FcntlInt(fd, unix.F_DUPFD_CLOEXEC, 0) })
	if err := errors.Join(err, dupErr); err != nil {
		return err
	}
	return unix.SetsockoptInt(c.stream.FD, unix.IPPROTO_TCP, unix.TCP_USER_TIMEOUT, int(stallLimit.Milliseconds()))
}

// causeOf leaves out the operation and the address, which the caller names better.
func causeOf(err error) error {
	if op := (*net.OpError)(nil); errors.As(err, &op) {
		err = op.Err
	}
	if call := (*os.SyscallError)(nil); errors.As(err, &call) {
		err = call.Err
	}
	return err
}

// Unsent implements [wire.End].
func (c *connection) Unsent() (count int, done bool) {
	if c.stream.Err != nil {
		return 0, true
	}
	inSocket, _ := unix.IoctlGetUint32(c.stream.FD, unix.SIOCOUTQNSD)
	count = len(c.stream.Out) + int(inSocket)
	return count, count == 0
}

// hasRoomForInput lets us read far ahead of the program, since the server's news comes
// behind its data.
func (c *connection) hasRoomForInput() bool { return c.Inbox().Fits(stream.PieceSize) }

func (c *connection) status() wire.Status {
	return wire.Status{Unheard: c.stream.Err != nil, CarrierDrops: c.CarrierDrops(), Lost: c.stream.Err}
}

// readAll gives take what has arrived, or as much as a socket can hold.
func (c *connection) readAll(take func([]byte)) {
	const most = 8 << 20
	for range most / stream.PieceSize {
		input := c.stream.Read()
		if len(input) == 0 {
			return
		}
		take(input)
	}
}

func (c *connection) discardInput() { c.readAll(func([]byte) {}) }

// Close implements [wire.Link]. With input left unread, it would reset the connection, and
// the last output could be lost.
func (c *connection) Close() {
	c.discardInput()
	_ = unix.Close(c.stream.FD)
}
