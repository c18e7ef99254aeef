// Package uucplock keeps the lock files by which cu, minicom, pppd and others agree on who
// has a serial line. Each holds the id of its owner, and counts only while that process lives.
package uucplock

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// Dirs returns the directories in which programs keep their locks. On most systems the first
// two are the same.
func Dirs() []string { return []string{"/var/lock", "/run/lock", "/run/lock/lockdev"} }

// A Lock is all the files by which one device can be locked.
type Lock struct{ paths []string }

// For returns the lock of a device. Programs disagree on whether to follow a link, and on how
// to write a name such as pts/3, so the lock has each form.
func For(device string) Lock {
	var l Lock
	target, _ := filepath.EvalSymlinks(device)
	for _, name := range []string{device, cmp.Or(target, device)} {
		for _, form := range []string{filepath.Base(name), strings.ReplaceAll(strings.TrimPrefix(name, "/dev/"), "/", "_")} {
			for _, dir := range Dirs() {
				l.paths = append(l.paths, dir+"/LCK.."+form)
			}
		}
	}
	slices.Sort(l.paths)
	l.paths = slices.Compact(l.paths)
	return l
}

// HeldByOther reports whether another process has the lock.
func (l Lock) HeldByOther() bool { return slices.ContainsFunc(l.paths, heldByOther) }

// Take makes the files, in place of any stale ones, unless another process has the lock.
// It skips a directory that is missing or closed to us.
func (l Lock) Take() bool {
	for _, path := range l.paths {
		if !take(path) {
			l.Release()
			return false
		}
	}
	return true
}

// Release removes the files that are ours.
func (l Lock) Release() {
	for _, path := range l.paths {
		if owner, _ := read(path); owner == os.Getpid() {
			_ = os.Remove(path)
		}
	}
}

func take(path string) bool {
	err := create(path)
	if os.IsExist(err) && !heldByOther(path) {
		_ = os.Remove(path)
		err = create(path)
	}
	return err == nil || !heldByOther(path)
}

// create links a complete file into place, so that nobody finds an empty lock and takes it
// for a stale one.
func create(path string) error {
	f, err := os.CreateTemp(filepath.Dir(path), "LTMP.")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(f.Name()) }()
	_, err = fmt.Fprintf(f, "%10d\n", os.Getpid())
	if err := errors.Join(err, f.Chmod(0o644), f.Close()); err != nil {
		return err
	}
	return os.Link(f.Name(), path)
}

// writingTime is how long a file that names no owner may be one that is still being written.
const writingTime = 5 * time.Second

func heldByOther(path string) bool {
	owner, modified := read(path)
	if owner <= 0 {
		return time.Since(modified).Abs() < writingTime
	}
	return owner != os.Getpid() && !errors.Is(unix.Kill(owner, 0), unix.ESRCH)
}

// read returns the id in a file, or 0. Anybody can write to the directory, so it follows no
// link and waits for no FIFO.
func read(path string) (owner int, modified time.Time) {
	f, err := os.OpenFile(path, os.O_RDONLY|unix.O_NOFOLLOW|unix.O_NONBLOCK, 0)
	if err != nil {
		return 0, time.Time{}
	}
	defer func() { _ = f.Close() }()
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0, time.Time{}
	}
	data, _ := io.ReadAll(io.LimitReader(f, 64))
	var id int32
	if _, err := fmt.Sscan(string(data), &id); err != nil && len(data) == 4 { // the oldest form is a binary int
		id = int32(binary.NativeEndian.Uint32(data))
	}
	return int(id), info.ModTime()
}
