package getty

import (
	"os"
	"strings"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/utmp"
)

// recordWaiting writes the utmp record that login will take over.
func (g *getty) recordWaiting() {
	id := utmp.IDOf(g.line.name)
	if number, ok := strings.CutPrefix(g.line.name, "tty"); ok && g.line.isConsole {
		id = number
	}
	session, _ := unix.Getsid(0)
	utmp.Write(utmp.Record{
		Kind: utmp.Login, PID: os.Getpid(), Session: session, Line: g.line.name, ID: id, User: "LOGIN", Host: g.options.host,
	})
}
