package session

import (
	"encoding/binary"
	"errors"
	"fmt"

	"golang.org/x/sys/unix"
)

// leaderName is the leader's argv[0].
const leaderName = "ttykit-leader"

const specFormat = "%d %t %t %x %x"

// encode returns the leader's arguments.
func (s Spec) encode(socket int) []string {
	numbers := fmt.Sprintf(specFormat, socket, s.Trap, s.Leads, s.Signals.Ignored, s.Signals.Blocked)
	return append([]string{leaderName, numbers, s.Terminal, s.ErrorTerminal, s.Program}, s.Args...)
}

func decode(args []string) (s Spec, socket int, ok bool) {
	if len(args) < 6 || args[0] != leaderName {
		return s, 0, false
	}
	s.Terminal, s.ErrorTerminal, s.Program, s.Args = args[2], args[3], args[4], args[5:]
	_, err := fmt.Sscanf(args[1], specFormat, &socket, &s.Trap, &s.Leads, &s.Signals.Ignored, &s.Signals.Blocked)
	return s, socket, err == nil
}

// A message goes from the leader to its parent, unless its kind says otherwise.
type message struct {
	kind  kind
	value uint32
	text  string
	fd    int // -1 for none
}

type kind uint8

const (
	started     kind = iota // value is the pid, and fd the listener
	failed                  // text says why
	notFound                // likewise
	notRunnable             // likewise
	status                  // value is a wait status
	lastStatus              // likewise, and the leader is about to exit
	foreground              // to the leader: value is a process group, and text a call's id
	recentCall              // to the leader: text is a call's id
)

// Calls have consecutive ids. The leader is told of one in noteEvery, and looks
// for unanswered ones within searchSpan of that.
const (
	noteEvery  = 256
	searchSpan = 4096
)

const headerSize = 5

// send ignores errors: a parent that has gone is noticed by reading.
func send(socket int, m message) {
	data := append(binary.NativeEndian.AppendUint32([]byte{byte(m.kind)}, m.value), m.text...)
	var rights []byte
	if m.kind == started && m.fd >= 0 {
		rights = unix.UnixRights(m.fd)
	}
	for errors.Is(unix.Sendmsg(socket, data, rights, nil, unix.MSG_NOSIGNAL), unix.EINTR) {
	}
}

func receive(socket int) (message, error) {
	data, control := make([]byte, 2*unix.PathMax), make([]byte, unix.CmsgSpace(4))
	n, controlN, _, _, err := unix.Recvmsg(socket, data, control, unix.MSG_CMSG_CLOEXEC)
	// A peer that left a message unread causes one reset, ahead of its own last words.
	if errors.Is(err, unix.EINTR) || errors.Is(err, unix.ECONNRESET) {
		return receive(socket)
	}
	if err != nil || n < headerSize {
		return message{}, errors.Join(errors.New("the session leader was killed"), err)
	}
	m := message{kind: kind(data[0]), value: binary.NativeEndian.Uint32(data[1:]), text: string(data[headerSize:n]), fd: -1}
	if rights, _ := unix.ParseSocketControlMessage(control[:controlN]); len(rights) > 0 {
		if fds, _ := unix.ParseUnixRights(&rights[0]); len(fds) > 0 {
			m.fd = fds[0]
		}
	}
	return m, nil
}
