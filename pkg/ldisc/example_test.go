package ldisc_test

import (
	"fmt"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Package tty runs a loop like this one for you.
func Example() {
	d, buf := ldisc.New(ldisc.V7, ldisc.V7.Defaults()), make([]byte, 100)
	for typed := []byte("helo#lo\rworld\r"); len(typed) > 0; {
		n, event := d.Receive(typed)
		typed = typed[n:]
		if event.Signal != 0 {
			fmt.Println("send", event.Signal)
		}
		for d.OutputQueued() > 0 && !d.Stopped() {
			n, _ = d.Transmit(buf) // the second result is a pause, for a slow carriage
			fmt.Printf("the terminal shows %q\n", buf[:n])
		}
		for d.Readable() {
			n, _ = d.Read(buf)
			fmt.Printf("the program reads %q\n", buf[:n])
		}
	}
	// Output:
	// the terminal shows "helo#lo\r\n"
	// the program reads "hello\n"
	// the terminal shows "world\r\n"
	// the program reads "world\n"
}

// A Teletype 33 has only capitals, and a slow carriage.
func ExampleDiscipline_Transmit() {
	s := ldisc.V7.Defaults()
	s.Flags |= termios.OLCUC | termios.XCASE
	s.Delays[termios.CRDLY] = 1
	d := ldisc.New(ldisc.V7, s)
	_, _ = d.Write([]byte("a|b\n"))

	for buf := make([]byte, 100); d.OutputQueued() > 0; {
		n, pause := d.Transmit(buf)
		fmt.Printf("%q, then wait %d ms\n", buf[:n], pause.Milliseconds())
	}
	// Output:
	// "A\\!B\r", then wait 83 ms
	// "\n", then wait 0 ms
}
