package hw_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/test/rig"
)

func ExampleMode_String() {
	fmt.Println(hw.Mode{Baud: 115200})
	fmt.Println(hw.Mode{Baud: 9600, DataBits: 7, Parity: hw.EvenParity, StopBits: 2, RTSCTS: true})
	fmt.Println(hw.Mode{XONXOFF: true, NeedCarrier: true})
	fmt.Println(hw.MarkParity, hw.Parity(9), hw.Mode{Parity: 9})
	// Output:
	// 115200 8N1
	// 9600 7E2 rtscts
	// 8N1 xonxoff carrier
	// mark Parity(9) 8?1
}

func TestAnErrorNamesOnlyWhatIsWrong(t *testing.T) {
	name := rig.NewTerminal(t).Slave.Name()
	port, err := hw.Open(name)
	rig.Check(t, err)
	for mode, want := range map[hw.Mode]string{
		{Parity: 9, StopBits: 2}:             ": there is no parity 9",
		{Parity: hw.EvenParity, StopBits: 3}: ": there can be 1 or 2 stop bits, not 3",
		{DataBits: 9, StopBits: 2}:           " refused cs9",
	} {
		if err := port.Configure(mode); !strings.HasSuffix(fmt.Sprint(err), name+want) {
			t.Errorf("%v: %v", mode, err)
		}
	}
	rig.Check(t, port.Close())
}
