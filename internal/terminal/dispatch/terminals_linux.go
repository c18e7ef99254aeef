package dispatch

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/channel"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/symlink"
	"github.com/ttykit/ttykit/internal/terminal/access"
)

// A terminal is one of ptyrun's, as an [access.Pty]. The leader knows less of it than
// ptyrun does. What it cannot prove has to wait for ptyrun.
type terminal struct {
	node access.Node
	fd   int // the leader's opening, or -1

	// The rest is for a port. Its master is held, so that its name cannot go to another's pty
	// while the link leads there.
	link   *symlink.Link
	name   string
	master int
}

func (t terminal) Session() int {
	session, _ := unix.IoctlGetUint32(t.fd, unix.TIOCGSID)
	return int(session)
}

func (t terminal) EverRevoked() bool { return poll.HungUp(t.fd) }
func (t terminal) IsOpenAs(int) bool { return false }

func (t terminal) path() string {
	if t.link == nil {
		return ""
	}
	return t.link.Path()
}

// A registry lists the terminals whose calls ptyrun answers.
type registry struct {
	mu   sync.Mutex
	list []terminal // replaced as a whole, and never changed
}

func (r *registry) current() []terminal {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.list
}

var errNoFiles = errors.New("too many open files to be told of a terminal")

// add closes the slave, which must not count as an opener.
func (r *registry) add(t terminal, slave int) (err error) {
	defer func() { _ = unix.Close(slave) }()
	t.node, err = access.NodeOfFile(slave)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.list = append(slices.Clip(r.list), t)
	return err
}

// addOwn is given the leader's opening of the command's controlling terminal.
func (r *registry) addOwn(m channel.Message, controlling int) error {
	if len(m.Files) != 1 {
		return errNoFiles
	}
	if len(r.current()) > 0 {
		controlling = -1
	}
	return r.add(terminal{fd: controlling}, m.Files[0])
}

func (r *registry) addPort(m channel.Message) error {
	if len(m.Files) != 3 {
		for _, fd := range m.Files {
			_ = unix.Close(fd)
		}
		return errNoFiles
	}
	name, path, _ := strings.Cut(string(m.Data), "\x00")
	return r.add(terminal{fd: -1, link: symlink.In(m.Files[2], path), name: name, master: m.Files[1]}, m.Files[0])
}

// removePort hangs the pty up before it is forgotten, so that the kernel never answers for it.
func (r *registry) removePort(node access.Node) {
	r.mu.Lock()
	defer r.mu.Unlock()
	i := slices.IndexFunc(r.list, func(t terminal) bool { return t.node == node && t.link != nil })
	if i < 0 {
		return
	}
	t := r.list[i]
	t.link.RemoveIfTo(t.name)
	t.link.Close()
	_ = unix.Close(t.master)
	r.list = slices.Delete(slices.Clone(r.list), i, i+1)
}

func (r *registry) removePorts() {
	for _, t := range r.current() {
		r.removePort(t.node)
	}
}
