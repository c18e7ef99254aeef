// Package symlink keeps a symbolic link to a pty, and never touches a file that has taken
// its place. A link counts as ours if it leads to a pty whose master we hold.
package symlink

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// A Link is the place of one. It stays in its directory even if that is moved.
type Link struct {
	path string // as the user gave it
	dir  int
}

// Prepare returns the place, unless something has that path already. A link to a pty that
// no longer exists was left by a crash, and is removed. So call it before making any pty.
func Prepare(path string) (*Link, error) {
	dir, _ := filepath.Split(path)
	fd, err := unix.Open(cmp.Or(dir, "."), unix.O_PATH|unix.O_DIRECTORY|unix.O_CLOEXEC, 0)
	l := In(fd, path)
	if err != nil {
		return nil, l.explain(err)
	}
	if l.leadsToNoPty() {
		_ = unix.Unlinkat(l.dir, l.name(), 0)
	}
	if err := unix.Fstatat(l.dir, l.name(), new(unix.Stat_t), unix.AT_SYMLINK_NOFOLLOW); err == nil {
		l.Close()
		return nil, l.explain(unix.EEXIST)
	}
	return l, nil
}

// In returns the Link that another process has described by its Dir and Path.
func In(dir int, path string) *Link { return &Link{path: path, dir: dir} }

// Dir returns the descriptor of the directory.
func (l *Link) Dir() int { return l.dir }

// Path returns the path as it was given.
func (l *Link) Path() string { return l.path }

func (l *Link) name() string {
	_, name := filepath.Split(l.path)
	return cmp.Or(name, ".")
}

func (l *Link) explain(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, unix.EEXIST):
		return fmt.Errorf("%s exists already, and is never replaced", l.path)
	}
	return fmt.Errorf("cannot make the link %s: %w", l.path, err)
}

// Create makes the link.
func (l *Link) Create(target string) error { return l.explain(unix.Symlinkat(target, l.dir, l.name())) }

// target returns "" if there is no link.
func (l *Link) target() string {
	buf := make([]byte, unix.PathMax)
	n, _ := unix.Readlinkat(l.dir, l.name(), buf)
	return string(buf[:max(0, n)])
}

func (l *Link) leadsTo(target string) bool { return target != "" && l.target() == target }

func (l *Link) leadsToNoPty() bool {
	target := l.target()
	number, isPty := strings.CutPrefix(target, "/dev/pts/")
	_, err := strconv.ParseUint(number, 10, 32)
	return isPty && err == nil && errors.Is(unix.Stat(target, new(unix.Stat_t)), unix.ENOENT)
}

// Retarget changes the link in one step. If it cannot, it removes the link, which must
// not go on naming a pty that may soon be somebody else's.
func (l *Link) Retarget(from, to string) error {
	if !l.leadsTo(from) {
		return nil
	}
	temporary := fmt.Sprintf(".ttykit-%016x", rand.Uint64())
	err := unix.Symlinkat(to, l.dir, temporary)
	if err == nil {
		err = unix.Renameat(l.dir, temporary, l.dir, l.name())
	}
	if err != nil {
		_ = unix.Unlinkat(l.dir, temporary, 0)
		l.RemoveIfTo(from)
		return fmt.Errorf("the link could not be renewed after a hang-up: %w", err)
	}
	return nil
}

// RemoveIfTo removes the link, if it leads to the target.
func (l *Link) RemoveIfTo(target string) {
	if l.leadsTo(target) {
		_ = unix.Unlinkat(l.dir, l.name(), 0)
	}
}

// Close lets go of the directory, and leaves the link as it is.
func (l *Link) Close() { _ = unix.Close(l.dir) }
