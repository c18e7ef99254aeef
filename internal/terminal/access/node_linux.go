package access

import (
	"encoding/binary"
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

// NodeSize is the length of an encoded Node.
const NodeSize = 3 * 8

// Append encodes the Node of a device for another process.
func (n Node) Append(data []byte) []byte {
	for _, field := range [...]uint64{n.fileSystem, n.inode, n.number} {
		data = binary.NativeEndian.AppendUint64(data, field)
	}
	return data
}

// DecodeNode undoes [Node.Append].
func DecodeNode(data []byte) Node {
	field := func(i int) uint64 { return binary.NativeEndian.Uint64(data[8*i:]) }
	return Node{fileSystem: field(0), inode: field(1), isDevice: true, number: field(2)}
}

// NodeOfFile identifies a file that we have open.
func NodeOfFile(fd int) (Node, error) { return nodeAt(fd, "") }

// NodeOf is a quick look at the file that a call is made on. It serves to route
// the call, and proves nothing. Its errors are those of [Examine].
func NodeOf(call *trap.Call) (Node, error) {
	node, err := nodeAt(unix.AT_FDCWD, pathOf(call))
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
