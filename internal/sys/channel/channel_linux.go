// Package channel carries short messages, and descriptors, between two of our processes.
package channel

import (
	"errors"
	"fmt"
	"io"

	"golang.org/x/sys/unix"
)

// An End is the descriptor of one end of a channel. It blocks, and is closed on exec.
type End int

// A Kind says what a message means. Each channel has its own kinds.
type Kind uint8

// A Message arrives whole, and in order.
type Message struct {
	Kind Kind
	Data []byte
	// Files are descriptors, of which the receiver gets duplicates.
	Files []int
}

// maxData is the most that a message can hold. A longer one is cut short.
const maxData = 4 * unix.PathMax

// New returns both ends of a new channel.
func New() (End, End, error) {
	pair, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_SEQPACKET|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return -1, -1, fmt.Errorf("socketpair: %w", err)
	}
	return End(pair[0]), End(pair[1]), nil
}

// Send reports no error: that the other process has gone is noticed by receiving.
func (e End) Send(m Message) {
	var rights []byte
	if len(m.Files) > 0 {
		rights = unix.UnixRights(m.Files...)
	}
	data := append([]byte{byte(m.Kind)}, m.Data...)
	for {
		if err := unix.Sendmsg(int(e), data, rights, nil, unix.MSG_NOSIGNAL); !errors.Is(err, unix.EINTR) {
			return
		}
	}
}

// A Receiver reads an End.
type Receiver struct {
	End     End
	data    [1 + maxData]byte
	control [64]byte
}

// Receive waits for a message, whose Data is valid until the next. The error is io.EOF
// when the other end has been closed.
func (r *Receiver) Receive() (Message, error) {
	n, controlN, _, _, err := unix.Recvmsg(int(r.End), r.data[:], r.control[:], unix.MSG_CMSG_CLOEXEC)
	switch {
	// A process that left a message unread causes one reset, ahead of its own last words.
	case errors.Is(err, unix.EINTR), errors.Is(err, unix.ECONNRESET):
		return r.Receive()
	case err != nil:
		return Message{}, err
	case n == 0:
		return Message{}, io.EOF
	}
	m := Message{Kind: Kind(r.data[0]), Data: r.data[1:n]}
	if rights, _ := unix.ParseSocketControlMessage(r.control[:controlN]); len(rights) > 0 {
		m.Files, err = unix.ParseUnixRights(&rights[0])
	}
	return m, err
}

// StopSending gives the other end its end of file. Messages can still be received.
func (e End) StopSending() { _ = unix.Shutdown(int(e), unix.SHUT_WR) }

// Close closes this end.
func (e End) Close() { _ = unix.Close(int(e)) }
