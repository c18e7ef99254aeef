package dispatch

import (
	"slices"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/symlink"
	"github.com/ttykit/ttykit/internal/terminal/access"
)

// A Terminal names a pty whose calls ptyrun answers.
type Terminal struct {
	Pty string
	// Link is the path of a port, and empty for a terminal of the command's own. The leader
	// makes and removes that link, since it is still there when ptyrun has been killed.
	Link string
}

// MaxTerminals keeps their snapshots within one message.
const MaxTerminals = 66

// Args returns the arguments for [Serve]. The command's own terminals come first.
func Args(terminals []Terminal) (args []string) {
	for _, t := range terminals {
		args = append(args, t.Pty, t.Link)
	}
	return args
}

// A terminal is one of ptyrun's, as an [access.Pty]. The leader has no master, so it
// knows less than ptyrun. What it cannot prove has to wait for ptyrun.
type terminal struct {
	node access.Node
	fd   int           // the leader's opening, or -1
	link *symlink.Link // nil unless it is a port
	path string        // of that link
}

func (t terminal) Session() int {
	session, _ := unix.IoctlGetUint32(t.fd, unix.TIOCGSID)
	return int(session)
}

func (t terminal) EverRevoked() bool { return poll.HungUp(t.fd) }
func (t terminal) IsOpenAs(int) bool { return false }

// addTerminals is given the leader's opening of the command's terminal.
func (s *server) addTerminals(args []string, own int) error {
	for pair := range slices.Chunk(args, 2) {
		node, err := access.NodeOfPath(pair[0])
		t := terminal{node: node, fd: -1, path: pair[1]}
		if err == nil && pair[1] != "" {
			t.link, err = symlink.Create(pair[1], pair[0])
		}
		if err != nil {
			return err
		}
		if t.link == nil && len(s.terminals) == 0 {
			t.fd = own
		}
		s.terminals = append(s.terminals, t)
	}
	return nil
}

// currentTerminals returns a list that will not change.
func (s *server) currentTerminals() []terminal {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.terminals
}

// renewPort gives a port another pty.
func (s *server) renewPort(place int, path string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.terminals = slices.Clone(s.terminals)
	s.retiring = s.terminals[place].node
	s.terminals[place].node, _ = access.NodeOfPath(path) // which ptyrun has just done too
	s.terminals[place].link.Retarget(path)
}

func (s *server) isRetiring(node access.Node) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return node == s.retiring
}

func (s *server) endRetirement() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.retiring = access.Node{}
}

func (s *server) removeLinks() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, t := range s.terminals {
		if t.link != nil {
			t.link.Remove()
		}
	}
}
