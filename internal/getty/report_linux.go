package getty

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// report writes a message to both the system log and stderr.
func report(message string) {
	logToSystem(message)
	fmt.Fprintln(os.Stderr, "getty:", message)
}

// logToSystem sends a message to syslog. It never waits for a logger that is
// stuck.
func logToSystem(message string) {
	const authError = 4<<3 | 3
	for _, kind := range []int{unix.SOCK_DGRAM, unix.SOCK_STREAM} {
		fd, err := unix.Socket(unix.AF_UNIX, kind|unix.SOCK_CLOEXEC|unix.SOCK_NONBLOCK, 0)
		if err != nil {
			return
		}
		err = unix.Connect(fd, &unix.SockaddrUnix{Name: "/dev/log"})
		if err == nil {
			_, _ = unix.Write(fd, fmt.Appendf(nil, "<%d>getty[%d]: %s\n", authError, os.Getpid(), message))
		}
		_ = unix.Close(fd)
		if err == nil {
			return
		}
	}
}
