// Package symlink keeps a symbolic link that belongs to us, and never touches a file
// that has taken its place.
package symlink

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/sys/unix"
)

// A Link stays in its directory even if that is moved.
type Link struct {
	path string // as the user gave it
	dir  int
	name string
	// self keeps the link's inode from being reused, so that its number proves which link
	// it is. Its target proves nothing, since the name of a pty soon goes to another.
	self int
}

// Create makes a link, unless something has that path already.
func Create(path, target string) (*Link, error) {
	dir, name := filepath.Split(path)
	l := &Link{path: path, name: name, self: -1}
	var err error
	l.dir, err = unix.Open(cmp.Or(dir, "."), unix.O_PATH|unix.O_DIRECTORY|unix.O_CLOEXEC, 0)
	if err != nil {
		return nil, l.explain(err)
	}
	l.self, err = l.create(cmp.Or(name, "."), target)
	if err != nil {
		_ = unix.Close(l.dir)
		return nil, l.explain(err)
	}
	return l, nil
}

// CheckFree returns the error that Create would give for a path that is taken.
func CheckFree(path string) error {
	if _, err := os.Lstat(path); err == nil {
		return (&Link{path: path}).explain(unix.EEXIST)
	}
	return nil
}

func (l *Link) explain(err error) error {
	if errors.Is(err, unix.EEXIST) {
		return fmt.Errorf("%s exists already, and is never replaced", l.path)
	}
	return fmt.Errorf("cannot make the link %s: %w", l.path, err)
}

func (l *Link) create(name, target string) (self int, err error) {
	if err := unix.Symlinkat(target, l.dir, name); err != nil {
		return -1, err
	}
	self, err = unix.Openat(l.dir, name, unix.O_PATH|unix.O_NOFOLLOW|unix.O_CLOEXEC, 0)
	if err != nil {
		_ = unix.Unlinkat(l.dir, name, 0)
	}
	return self, err
}

func (l *Link) isInPlace() bool {
	var ours, there unix.Stat_t
	err := errors.Join(unix.Fstat(l.self, &ours), unix.Fstatat(l.dir, l.name, &there, unix.AT_SYMLINK_NOFOLLOW))
	return err == nil && ours.Dev == there.Dev && ours.Ino == there.Ino
}

// Retarget changes the link in one step. If it cannot, it removes the link, which must
// not go on naming a pty that may soon be somebody else's.
func (l *Link) Retarget(target string) {
	if !l.isInPlace() {
		return
	}
	temporary := fmt.Sprintf(".ttykit-%d", os.Getpid())
	next, err := l.create(temporary, target)
	if err == nil {
		err = unix.Renameat(l.dir, temporary, l.dir, l.name)
		_ = unix.Close(l.self)
		l.self = next
		if err != nil {
			_ = unix.Unlinkat(l.dir, temporary, 0)
		}
	}
	if err != nil {
		_ = unix.Unlinkat(l.dir, l.name, 0)
	}
}

// Remove removes the link. It may be called again.
func (l *Link) Remove() {
	if l.isInPlace() {
		_ = unix.Unlinkat(l.dir, l.name, 0)
	}
	_, _ = unix.Close(l.self), unix.Close(l.dir)
	l.self, l.dir = -1, -1
}

// RemoveIfTo removes a link that another of our processes has made. The caller holds
// the target, which is then proof enough.
func RemoveIfTo(path, target string) {
	if now, err := os.Readlink(path); err == nil && now == target {
		_ = os.Remove(path)
	}
}
