package getty

import (
	"encoding/binary"
	"errors"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/account"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/internal/sys/uucplock"
)

// callerTime is how long a caller on a shared line has for a name, unless --timeout says. Without
// a limit, one byte of noise would lock the line for ever.
const callerTime = 60 * time.Second

// A sharing lets programs dial out on getty's line. getty holds the line's locks whenever it
// touches the line, and gives them up only while it waits for a caller. If another program
// uses the line in that time, getty starts afresh, and so waits for the locks again.
//
// The line becomes the controlling terminal only when a caller arrives. Otherwise getty's exit
// would hang it up under the other program.
type sharing struct {
	path  string
	files uucplock.Lock

	mutex sync.Mutex
	lent  bool // getty waits, and holds no lock
	// events is an inotify descriptor, or 0 before the line is first lent.
	events int
	// ends gets a copy of each signal that should end getty, once the line has been lent.
	ends      chan os.Signal
	hasCaller bool // only the main goroutine uses this
}

// awaitFreeLine returns once it has the line's lock files. It does not open the line, since
// that would raise DTR under the program that has it.
func awaitFreeLine(path string) *sharing {
	s := &sharing{path: path, files: uucplock.For(path)}
	await(path+" is locked; waiting until it is free", append(uucplock.Dirs(), path), unix.IN_DELETE|unix.IN_CLOSE_WRITE, func() bool {
		return !proc.IsFlocked(path) && !s.files.HeldByOther() && s.files.Take()
	})
	return s
}

// offer takes the flock of a line that has just been opened, and lets those who may dial out
// open it too.
func (l *line) offer() {
	for errors.Is(unix.Flock(l.fd, unix.LOCK_EX), unix.EINTR) {
		continue
	}
	for _, group := range []string{"dialout", "uucp"} {
		if _, exists := account.GroupID(group); exists {
			l.giveTo(group, 0o660)
			return
		}
	}
}

// whileLent runs a wait for a caller, during which other programs may have the line. wait
// must not read, since the bytes may be theirs.
func (l *line) whileLent(wait func() error) error {
	s := l.sharing
	if s == nil || s.hasCaller {
		return wait()
	}
	s.mutex.Lock()
	if s.events == 0 {
		s.events = watchPaths(uucplock.Dirs(), unix.IN_CREATE|unix.IN_MOVED_TO)
		_, _ = unix.InotifyAddWatch(s.events, s.path, unix.IN_CLOSE_WRITE)
		s.ends = make(chan os.Signal, 1)
		signal.Notify(s.ends, unix.SIGTERM, unix.SIGINT, unix.SIGQUIT)
		go s.watch()
	}
	s.lent = true
	s.files.Release()
	_ = unix.Flock(l.fd, unix.LOCK_UN)
	s.mutex.Unlock()

	err := wait()

	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.takeEvents() || unix.Flock(l.fd, unix.LOCK_EX|unix.LOCK_NB) != nil || !s.files.Take() {
		s.restart()
	}
	s.lent = false
	return err
}

// watch notices a program that uses the line without ever waking getty.
func (s *sharing) watch() {
	for {
		var set poll.Set
		set.Add(s.events, unix.POLLIN, new(int16))
		_ = set.Wait()
		s.mutex.Lock()
		if s.takeEvents() && s.lent {
			s.restart()
		}
		s.mutex.Unlock()
	}
}

// takeEvents reports whether another program has locked the line, or has had it open for
// writing.
func (s *sharing) takeEvents() (used bool) {
	buffer := make([]byte, 4096)
	for {
		n, _ := unix.Read(s.events, buffer)
		if n <= 0 {
			return used || s.files.HeldByOther()
		}
		for rest := buffer[:n]; len(rest) >= unix.SizeofInotifyEvent; {
			mask, nameSize := binary.NativeEndian.Uint32(rest[4:]), binary.NativeEndian.Uint32(rest[12:])
			used, rest = used || mask&unix.IN_CLOSE_WRITE != 0, rest[unix.SizeofInotifyEvent+nameSize:]
		}
	}
}

// restart replaces getty by a new one with the same arguments, and leaves the line untouched.
func (s *sharing) restart() {
	// A signal that has been caught, and not yet obeyed, would be lost by the exec.
	sigstate.Clean()
	signal.Stop(s.ends) // which waits for those on their way
	if len(s.ends) > 0 {
		sigstate.Die((<-s.ends).(syscall.Signal))
	}
	program, _ := os.Executable()
	err := syscall.Exec(program, os.Args, os.Environ())
	report("cannot start afresh after a dial-out: " + err.Error())
	os.Exit(1)
}

// leave runs last, unless the line is lent, and then gives up the lock files.
func (s *sharing) leave(last func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.lent {
		last()
	}
	s.files.Release()
}

// keepLine ends the sharing of the line, because a caller has arrived.
func (g *getty) keepLine() {
	s := g.line.sharing
	if s == nil || s.hasCaller {
		return
	}
	s.hasCaller = true
	g.line.own(false)
	_ = g.startTimeout() // the next write meets any error again
}
