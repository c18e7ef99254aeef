package getty

import (
	"os"
	"path/filepath"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
)

// awaitDevice sleeps until path exists.
func awaitDevice(path string) {
	var above []string
	for dir := filepath.Dir(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		above = append(above, dir)
	}
	await("waiting for "+path, above, unix.IN_CREATE|unix.IN_MOVED_TO|unix.IN_ATTRIB, func() bool {
		_, err := os.Stat(path)
		return err == nil
	})
}

// await sleeps until done, and gives the message if it has to. It is woken by inotify's events
// on the paths. It also looks every second, since some changes, such as a new pty or the death
// of a lock's owner, make no event.
func await(message string, paths []string, events uint32, done func() bool) {
	for first := true; !done(); first = false {
		if first {
			warn(message)
		}
		watch := watchPaths(paths, events)
		var set poll.Set
		set.Add(watch, unix.POLLIN, new(int16))
		set.Until(time.Now().Add(time.Second))
		if !done() {
			_ = set.Wait()
		}
		_ = unix.Close(watch)
	}
}

// watchPaths returns an inotify descriptor for those of the paths that exist, or -1.
func watchPaths(paths []string, events uint32) int {
	watch, _ := unix.InotifyInit1(unix.IN_CLOEXEC | unix.IN_NONBLOCK)
	for _, path := range paths {
		_, _ = unix.InotifyAddWatch(watch, path, events)
	}
	return watch
}
