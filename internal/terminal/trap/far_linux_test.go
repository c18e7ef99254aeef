package trap

import (
	"errors"
	"os"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The oracle is process_vm_readv and process_vm_writev, on pages of each kind.
func TestFarTransfersRespectProtection(t *testing.T) {
	page := os.Getpagesize()
	area, err := unix.Mmap(-1, 0, 3*page, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err == nil {
		copy(area[page-2:], "abcd")
		err = errors.Join(unix.Mprotect(area[page:2*page], unix.PROT_READ), unix.Mprotect(area[2*page:], unix.PROT_NONE))
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, way := range []direction{reading, writing} {
		for _, offset := range []int{0, page - 4, page - 2, page, 2*page - 2, 2 * page} {
			addr := uint64(uintptr(unsafe.Pointer(&area[offset])))
			far, near := []byte("1234"), []byte("1234")
			got, want := transferFar(way, os.Getpid(), addr, far), transfer(way, os.Getpid(), addr, near)
			if !errors.Is(got, want) || (want == nil && string(far) != string(near)) {
				t.Errorf("%c at %d: got %q, %v; want %q, %v", way, offset, far, got, near, want)
			}
		}
	}
}
