package hw_test

import (
	"bufio"
	"errors"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/ttykit/ttykit/pkg/hw"
)

func Example() {
	port, err := hw.Open(fakeModem()) // put your port here, such as "/dev/ttyUSB0"
	if err != nil {
		log.Fatal(err)
	}
	err = errors.Join(port.Configure(hw.Mode{Baud: 115200}), port.SetDeadline(time.Now().Add(time.Minute)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Fprint(port, "AT\r")
	switch reply, err := bufio.NewReader(port).ReadString('\n'); {
	case errors.Is(err, os.ErrDeadlineExceeded):
		fmt.Println("no answer")
	case errors.Is(err, hw.ErrHangup):
		fmt.Println("unplugged")
	case err != nil:
		fmt.Println(err)
	default:
		fmt.Print(reply)
	}
	_ = port.Close()
	// Output: OK
}
