package access

import (
	"errors"
	"fmt"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A Node identifies a file. Equal Nodes are the same file.
type Node struct {
	fileSystem, inode uint64
	isDevice          bool // a character device
	number            uint64
}

var devTTY, devPtmx = unix.Mkdev(5, 0), unix.Mkdev(5, 2)

func isPtySlave(number uint64) bool { return unix.Major(number) == 136 }

// IsDevTTY reports whether the node is /dev/tty, which stands for whatever was the
// controlling terminal of the process that opened it.
func (n Node) IsDevTTY() bool { return n.isDevice && n.number == devTTY }

// Number returns a device's number.
func (n Node) Number() uint64 { return n.number }

// NodeOfPath identifies the file that has the given name.
func NodeOfPath(path string) (Node, error) { return nodeAt(unix.AT_FDCWD, path) }

// NodeOf is a quick look at the file that a call is made on. It serves to route
// the call, and proves nothing. Its errors are those of [Examine].
func NodeOf(call *trap.Call) (Node, error) {
	node, err := NodeOfPath(pathOf(call))
	return node, explainLookup(err)
}

func pathOf(call *trap.Call) string { return fmt.Sprintf("/proc/%d/fd/%d", call.Thread, call.FD) }

func explainLookup(err error) error {
	switch {
	case errors.Is(err, unix.EACCES), errors.Is(err, unix.EPERM):
		return trap.ErrOpaque
	case errors.Is(err, unix.ENOENT):
		return unix.EBADF
	}
	return err
}

// nodeAt does not ask a remote or FUSE file system, which might never answer.
func nodeAt(dir int, path string) (Node, error) {
	var st unix.Stat_t
	err := unix.Fstatat(dir, path, &st, unix.AT_EMPTY_PATH|unix.AT_STATX_DONT_SYNC)
	return Node{
		fileSystem: uint64(st.Dev), inode: st.Ino, //nolint:unconvert // 32 bits on MIPS
		isDevice: st.Mode&unix.S_IFMT == unix.S_IFCHR, number: uint64(st.Rdev), //nolint:unconvert // likewise
	}, err
}
