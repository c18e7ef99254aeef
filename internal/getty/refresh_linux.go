package getty

import (
	"fmt"
	"os"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
)

// reloadPath is the file that --reload touches. agetty uses the same one, so
// either program's --reload reaches both.
const reloadPath = "/run/agetty.reload"

func touchReloadFile() error {
	f, err := os.OpenFile(reloadPath, os.O_RDONLY|os.O_CREATE|unix.O_NOFOLLOW, 0o600)
	if err != nil {
		return err
	}
	return f.Close()
}

func askForReload(*options) error {
	err := touchReloadFile()
	if err == nil {
		err = os.Chtimes(reloadPath, time.Now(), time.Now())
	}
	if err != nil {
		return fmt.Errorf("--reload: %w", err)
	}
	return nil
}

// A changeWatch learns, without polling, that the banner may be out of date.
type changeWatch struct {
	reloads, addresses source
	stale              bool
}

type source struct {
	fd    int // or 0
	ready int16
}

func (w *changeWatch) watchReloads() {
	if fd, err := unix.InotifyInit1(unix.IN_CLOEXEC | unix.IN_NONBLOCK); err == nil {
		w.reloads.fd = fd
		_ = touchReloadFile()
		_, _ = unix.InotifyAddWatch(fd, reloadPath, unix.IN_ATTRIB|unix.IN_MODIFY)
	}
}

func (w *changeWatch) watchAddresses() {
	if w.addresses.fd != 0 {
		return
	}
	if fd, err := unix.Socket(unix.AF_NETLINK, unix.SOCK_RAW|unix.SOCK_CLOEXEC|unix.SOCK_NONBLOCK, unix.NETLINK_ROUTE); err == nil {
		w.addresses.fd = fd
		_ = unix.Bind(fd, &unix.SockaddrNetlink{Groups: unix.RTMGRP_LINK | unix.RTMGRP_IPV4_IFADDR | unix.RTMGRP_IPV6_IFADDR})
	}
}

func (w *changeWatch) addTo(set *poll.Set) {
	for _, s := range []*source{&w.reloads, &w.addresses} {
		if s.fd != 0 {
			set.Add(s.fd, unix.POLLIN, &s.ready)
		}
	}
}

// collect empties the sources that are ready, and marks the banner stale if any
// was.
func (w *changeWatch) collect() {
	for _, s := range []*source{&w.reloads, &w.addresses} {
		if s.ready == 0 {
			continue
		}
		w.stale, s.ready = true, 0
		for n := 1; n > 0; {
			n, _ = unix.Read(s.fd, make([]byte, 1024))
		}
	}
}
