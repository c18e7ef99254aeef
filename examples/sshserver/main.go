// Sshserver gives each SSH client a terminal, with no pty and no other process. It asks for no
// password, and so listens only on this machine:
//
//	go run ./examples/sshserver -port 2222
//	ssh -p 2222 -o UserKnownHostsFile=/dev/null -o StrictHostKeyChecking=no localhost
package main

import (
	"bufio"
	"crypto/ed25519"
	"flag"
	"fmt"
	"log"
	"net"

	"golang.org/x/crypto/ssh"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/pkg/tty"
)

func main() {
	port := flag.String("port", "2222", "the port to listen on")
	flag.Parse()
	_, key, _ := ed25519.GenerateKey(nil) // a real server keeps its key, and checks its users
	signer, _ := ssh.NewSignerFromKey(key)
	config := &ssh.ServerConfig{NoClientAuth: true}
	config.AddHostKey(signer)
	listener, err := net.Listen("tcp", "127.0.0.1:"+*port)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("listening on", listener.Addr())
	for {
		conn, err := listener.Accept()
		if err != nil {
			log.Fatal(err)
		}
		go serve(conn, config)
	}
}

func serve(conn net.Conn, config *ssh.ServerConfig) {
	_, channels, requests, err := ssh.NewServerConn(conn, config)
	if err != nil {
		return
	}
	go ssh.DiscardRequests(requests)
	for offer := range channels {
		if offer.ChannelType() != "session" {
			_ = offer.Reject(ssh.UnknownChannelType, "only sessions")
		} else if channel, requests, err := offer.Accept(); err == nil {
			go session(channel, requests)
		}
	}
}

func session(channel ssh.Channel, requests <-chan *ssh.Request) {
	settings, started := ldisc.Linux.Defaults(), false
	settings.MakeRaw() // until the client asks for a terminal
	for request := range requests {
		var pty struct {
			Term                         string
			Columns, Rows, Width, Height uint32
			Modes                        []byte
		}
		var modes termios.SSHModes
		isPty := request.Type == "pty-req" && ssh.Unmarshal(request.Payload, &pty) == nil && modes.UnmarshalBinary(pty.Modes) == nil
		isShell := request.Type == "shell" && !started
		_ = request.Reply(isPty || isShell, nil)
		if isPty {
			settings = termios.FromSSH(modes, ldisc.Linux.Defaults())
		} else if isShell {
			started = true
			go converse(channel, tty.New(channel, ldisc.Linux, settings))
		}
	}
}

// converse is the program. It answers each line and each signal, until the end of input.
func converse(channel ssh.Channel, terminal *tty.Terminal) {
	go func() {
		for signal := range terminal.Signals() {
			fmt.Fprintln(terminal, " is", signal)
		}
	}()
	fmt.Fprintln(terminal, "Type something. ^D ends.")
	for lines := bufio.NewScanner(terminal); lines.Scan(); {
		fmt.Fprintf(terminal, "you typed %q\n", lines.Text())
	}
	_ = terminal.Close() // which sends the last output
	_, _ = channel.SendRequest("exit-status", false, []byte{0, 0, 0, 0})
	_ = channel.Close()
}
