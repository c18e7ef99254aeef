package hw_test

import (
	"bufio"
	"fmt"
	"log"

	"github.com/ttykit/ttykit/internal/sys/pty"
)

// fakeModem returns the path of a pty that answers one line with OK.
func fakeModem() string {
	master, slave, err := pty.Open()
	if err != nil {
		log.Fatal(err)
	}
	go func() {
		_, _ = bufio.NewReader(master).ReadString('\r')
		fmt.Fprint(master, "OK\n")
		_, _ = master.Read(make([]byte, 1))
		_ = slave.Close()
	}()
	return slave.Name()
}
