package ldisc_test

import (
	"fmt"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

func Example() {
	d := ldisc.New(ldisc.V7, ldisc.V7.Defaults())
	for typed := []byte("helo#lo\r"); len(typed) > 0; {
		n, event := d.Receive(typed)
		typed = typed[n:]
		if event.Signal != 0 {
			fmt.Println("send", event.Signal)
		}
	}

	buf := make([]byte, 100)
	n, _ := d.Transmit(buf)
	fmt.Printf("the terminal shows %q\n", buf[:n])
	n, _ = d.Read(buf)
	fmt.Printf("the program reads %q\n", buf[:n])
	// Output:
	// the terminal shows "helo#lo\r\n"
	// the program reads "hello\n"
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
