//go:build linux && machines

package machines_test

import (
	"archive/tar"
	"bufio"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/test/rig"
)

// An initramfs is a guest's whole file system, written as the cpio archive that Linux unpacks
// into memory. A guest thus needs no disk, and so no kernel module.
type initramfs struct {
	t    *testing.T
	file *os.File
	out  *bufio.Writer
	has  map[string]bool
}

func newInitramfs(t *testing.T) *initramfs {
	file, err := os.Create(filepath.Join(t.TempDir(), "initramfs"))
	rig.Check(t, err)
	return &initramfs{t: t, file: file, out: bufio.NewWriter(file), has: map[string]bool{}}
}

// addTar adds all the files of a tar file.
func (r *initramfs) addTar(archive string) {
	for h, content := range entries(r.t, archive) {
		kind := int64(unix.S_IFREG)
		switch h.Typeflag {
		case tar.TypeDir:
			kind = unix.S_IFDIR
		case tar.TypeChar:
			kind = unix.S_IFCHR
		case tar.TypeSymlink:
			kind, content = unix.S_IFLNK, []byte(h.Linkname)
		case tar.TypeLink: // a symbolic link serves as well
			kind, content = unix.S_IFLNK, []byte(path.Join("/", h.Linkname))
		}
		h.Mode = h.Mode&0o7777 | kind
		r.add(h, content)
	}
}

// addText adds a file that anybody may run.
func (r *initramfs) addText(name, text string) {
	r.add(&tar.Header{Name: name, Mode: unix.S_IFREG | 0o755}, []byte(text))
}

// addFile is addText for a file of this machine.
func (r *initramfs) addFile(name, from string) {
	content, err := os.ReadFile(from)
	rig.Check(r.t, err)
	r.addText(name, string(content))
}

// add adds an entry after the directories that lead to it. Its Mode includes its kind.
func (r *initramfs) add(h *tar.Header, content []byte) {
	name := strings.TrimPrefix(path.Join("/", h.Name), "/")
	if name == "" {
		return
	}
	if dir := path.Dir(name); !r.has[dir] {
		r.add(&tar.Header{Name: dir, Mode: unix.S_IFDIR | 0o755}, nil)
	}
	r.has[name] = true
	const inode, links, modified, diskMajor, diskMinor, checksum = 0, 1, 0, 0, 0, 0
	r.write(fmt.Appendf(nil, "070701"+strings.Repeat("%08x", 13)+"%s\x00", inode, h.Mode, h.Uid, h.Gid, links, modified,
		len(content), diskMajor, diskMinor, h.Devmajor, h.Devminor, len(name)+1, checksum, name))
	r.write(content)
}

// write pads data to a multiple of four bytes.
func (r *initramfs) write(data []byte) {
	_, _ = r.out.Write(data) // finish learns of an error
	_, _ = r.out.Write(make([]byte, -len(data)&3))
}

// finish returns the archive's path.
func (r *initramfs) finish() string {
	r.add(&tar.Header{Name: "TRAILER!!!"}, nil)
	rig.Check(r.t, r.out.Flush())
	rig.Check(r.t, r.file.Close())
	return r.file.Name()
}
