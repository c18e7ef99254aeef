//go:build linux

package ports_test

import (
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

// serve starts a server on loopback for one client, and returns its address.
func serve(t *testing.T, talk func(*net.TCPConn)) string {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	rig.Check(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		if conn, err := listener.AcceptTCP(); err == nil {
			talk(conn)
			_ = conn.Close()
		}
	}()
	return listener.Addr().String()
}

func TestPlainTCP(t *testing.T) {
	t.Parallel()
	echo := serve(t, func(conn *net.TCPConn) { _, _ = io.CopyN(conn, conn, 3<<20) })
	newRun(t, "--unpaced --port a=tcp://"+echo, `exec 3<>a; stty raw -echo <&3; stty --modem <&3; head -c 3M /dev/urandom >sent
		cat sent >&3 & cat <&3 >got 2>/dev/null || :; cmp sent got`).prints("dtr rts cts dsr dcd -ri\n")

	greeter := serve(t, func(conn *net.TCPConn) { _, _ = io.WriteString(conn, "hello\n") })
	got := newRun(t, "--port a=tcp://"+greeter, "sleep .1; cat a 2>/dev/null || :; cat a 2>/dev/null || :; echo again").prints("hello\nagain\n")
	if got.Stderr != "" {
		t.Errorf("after an orderly close: %s", got.Stderr)
	}

	heard := make(chan []byte)
	listener := serve(t, func(conn *net.TCPConn) {
		all, _ := io.ReadAll(conn)
		heard <- all
	})
	newRun(t, "--port a=tcp://"+listener, "printf %0300d 0 >a").prints("")
	if all := <-heard; len(all) != 300 {
		t.Errorf("%d of the last bytes have arrived", len(all))
	}
}

func TestAGreetingArrivesWholeAndIsNotEchoed(t *testing.T) {
	t.Parallel()
	for _, options := range []string{"-o", "-o --unpaced", "-o --dialect bsd", "-o --dialect v7"} {
		for _, greeting := range []string{"a\r\n\x7f#@\x03\x13\xff\x04", strings.Repeat(everyByte(), 1000)} {
			sent, heard := make(chan struct{}), make(chan []byte, 1)
			address := serve(t, func(conn *net.TCPConn) {
				_, _ = io.WriteString(conn, greeting)
				close(sent)
				all, _ := io.ReadAll(conn)
				heard <- all
			})
			// Another program opens and closes the port first.
			r := newRun(t, options+" --port a=tcp://"+address, fmt.Sprintf("read x; sleep .2; stty -F a 19200; head -c%d a >got", len(greeting)))
			r.Stdin = after{sent}
			r.prints("")
			if got, _ := os.ReadFile(r.path("got")); string(got) != greeting || len(<-heard) > 0 {
				t.Errorf("%s: %d bytes became %d, %.40q, or were echoed", options, len(greeting), len(got), got)
			}
		}
	}
}

// after is a line of input that comes when the channel is closed.
type after struct{ event chan struct{} }

func (a after) Read(p []byte) (int, error) {
	<-a.event
	return copy(p, "\n"), io.EOF
}

func TestOutputThatAServerDoesNotGetIsReported(t *testing.T) {
	t.Parallel()
	heard := make(chan int64, 1)
	address := serve(t, func(conn *net.TCPConn) {
		first, _ := io.CopyN(io.Discard, conn, 10)
		_ = conn.CloseWrite()
		rest, _ := io.Copy(io.Discard, conn)
		heard <- first + rest
	})
	got := newRun(t, "-o --port a=tcp://"+address, "head -c 2000 /dev/zero >a").prints("")
	if want := fmt.Sprintf("ptyrun: a: %d bytes of output were not sent\n", 2000-<-heard); got.Stderr != want {
		t.Errorf("%q, want %q", got.Stderr, want)
	}
}

func TestAFailureToConnect(t *testing.T) {
	t.Parallel()
	// A socket that is bound and does not listen keeps the address ours.
	fd, err := syscall.Socket(syscall.AF_INET, syscall.SOCK_STREAM|syscall.SOCK_CLOEXEC, 0)
	rig.Check(t, err)
	defer func() { _ = syscall.Close(fd) }()
	rig.Check(t, syscall.Bind(fd, &syscall.SockaddrInet4{Addr: [4]byte{127, 0, 0, 1}}))
	bound, err := syscall.Getsockname(fd)
	rig.Check(t, err)
	nobody := fmt.Sprint("127.0.0.1:", bound.(*syscall.SockaddrInet4).Port)
	answering := func(text string) string {
		return serve(t, func(conn *net.TCPConn) {
			_, _ = io.WriteString(conn, text)
			_, _ = io.Copy(io.Discard, conn)
		})
	}
	for end, want := range map[string]string{
		"tcp://" + nobody:     nobody + ": cannot connect: connection refused",
		"rfc2217://" + nobody: nobody + ": cannot connect: connection refused",
		"socket://" + nobody:  "cannot connect: connection refused",
		"rfc2217://" + nobody + "/?ign_set_control&timeout=2": "cannot connect: connection refused",
		"rfc2217://" + answering("\xff\xfe\x2c"):              "does not speak RFC 2217",
		"rfc2217://" + answering("login: "):                   "does not speak RFC 2217",
	} {
		r := newRun(t, "--port b=loop --port a="+end, "echo started")
		r.fails(want)
		if r.exists("a") || r.exists("b") {
			t.Error("a link is left")
		}
	}
}

// startPyserial runs its server on one end of a null modem. A script gets the other as
// descriptor 3, and runs when a line is typed.
func startPyserial(t *testing.T, script string) (address string, term *rig.Terminal, server int) {
	const python = "/usr/bin/python3"
	if exec.Command(python, "-c", "import serial").Run() != nil {
		rig.Skip(t, "pyserial")
	}
	r := newRun(t, "--null-modem a,b", "exec 3<>b; stty raw -echo <&3; echo ready; "+python+" server.py a & echo pid $!; read x; "+script)
	source, err := os.ReadFile(filepath.Join("testdata", "server.py"))
	rig.Check(t, err)
	rig.Check(t, os.WriteFile(r.path("server.py"), source, 0o644))
	term, _ = r.start()
	found := term.Expect(`pid (\d+)\s+(\d+)\s`)
	server, _ = strconv.Atoi(found[1])
	return "rfc2217://127.0.0.1:" + found[2], term, server
}

func TestPyserialsServer(t *testing.T) {
	t.Parallel()
	address, far, _ := startPyserial(t, `until stty --modem <&3 | grep -e -cts; do :; done; stty -F a -a | tr '\n' ' '; stty 57600 7e2 parmrk <&3; echo set
		od -An -tx1 -N5 <&3; printf ok >&3; read x; stty -dtr <&3; read x`)
	near, process := newRun(t, "--port tty="+address, `exec 3<>tty; test $(stty speed <&3) = 19200; stty raw -echo 57600 7e2 -rts <&3; echo ready; read x
		printf 'a\377' >&3; stty break <&3; head -c2 <&3; stty --modem <&3; stty -clocal <&3; echo waiting; cat <&3 || :`).start()
	far.Type("\r")
	far.Expect(`-cts dsr dcd -ri\s+speed 57600 .* parenb -parodd .*cs7 .* cstopb .* set`)
	near.Type("\r")
	far.Expect(" 61 7f ff 00 00")
	near.Expect(`okdtr -rts cts dsr dcd -ri\s+waiting`)
	far.Type("\r")
	if status := process.Wait(); status != 0 {
		t.Errorf("after the carrier has dropped, status %d", status)
	}
}

func TestAServerThatGoesAwayOrFallsSilent(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		signal       syscall.Signal
		script, want string
	}{
		"killed": {syscall.SIGKILL, "cat <&3", "over"},
		"silent": {syscall.SIGSTOP, "stty 300 <&3; stty speed <&3", `^\s*300\s+over.*tty: the server did not confirm the settings`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			address, _, server := startPyserial(t, "")
			near, _ := newRun(t, "--port tty="+address, "exec 3<>tty; echo ready; read x; "+c.script+" || :; echo over").start()
			rig.Check(t, syscall.Kill(server, c.signal))
			near.Rest()
			defer func() { _ = syscall.Kill(server, syscall.SIGCONT) }()
			near.Type("\r")
			near.Expect("(?is)" + c.want)
		})
	}
}
