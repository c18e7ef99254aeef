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
	"github.com/ttykit/ttykit/internal/sys/poll"
)

// connectWait bounds the wait for a connection.
const connectWait = 10 * time.Second

// A connection is what both protocols have in common.
type connection struct {
	uart.Defaults
	uart   *uart.UART
	stream stream.Stream
	// dataEnd is where in the stream the program's last byte ends.
	dataEnd int64
}

func (c *connection) dial(address string) error {
	conn, err := net.DialTimeout("tcp", address, connectWait) // which turns on TCP's keep-alive probes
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
	return errors.Join(err, dupErr)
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

// sendData is given the stream's output with the program's bytes added.
func (c *connection) sendData(out []byte) {
	c.stream.Out = out
	c.dataEnd = c.stream.End()
	c.stream.Flush()
}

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
func (c *connection) hasRoomForInput() bool { return c.uart.Inbox().Fits(stream.PieceSize) }

func (c *connection) Status() uart.Status {
	return uart.Status{Room: c.stream.Room(), Lost: c.stream.Err}
}

func (c *connection) Watch(set *poll.Set) { c.stream.Watch(set, c.hasRoomForInput()) }

func (c *connection) endPump() {
	c.stream.Flush()
	if c.stream.Err != nil {
		c.uart.Sense(0)
	}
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

// Close reads first. With input left unread it would reset the connection, and the last
// output could be lost.
func (c *connection) Close() {
	c.discardInput()
	if c.stream.Err != nil {
		unacknowledged, _ := unix.IoctlGetUint32(c.stream.FD, unix.SIOCOUTQ)
		c.uart.Lose(int(c.dataEnd-c.stream.Written+int64(unacknowledged)), uart.Unsent)
	}
	_ = unix.Close(c.stream.FD)
}
