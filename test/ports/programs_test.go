//go:build linux

package ports_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

// This is the example of docs/serial.md.
func TestGettyAndCu(t *testing.T) {
	t.Parallel()
	rig.Need(t, "cu")
	// cu discards what comes before it has connected, so getty waits for its line to appear.
	// cu's lock file is named after the port, so two runs at once need different names.
	b := fmt.Sprint("b", os.Getpid())
	r := newRun(t, "--null-modem ./a,./"+b, `getty --wait-device -l /bin/echo $PWD/late 9600,2400 2>/dev/null & echo ready; cu -s 2400 -l $PWD/`+b)
	term, process := r.start()
	term.Expect(`Connected\.\r\n`)
	rig.Check(t, os.Symlink("a", r.path("late")))
	term.Expect(`(?s:.)`)
	if garbage := term.Rest(); strings.Contains(garbage, "login") {
		t.Errorf("at the wrong speed: %q", garbage)
	}
	term.Type("~#")
	term.Expect("login: ")
	term.Type("alice\r")
	term.Expect("-- alice")
	term.Type("~.")
	process.Wait()
}

func TestPicocom(t *testing.T) {
	t.Parallel()
	rig.Need(t, "picocom")
	r := newRun(t, "--null-modem a,b", `exec 3<>a; stty raw -echo 57600 7o2 inpck crtscts <&3
		(head -n1 <&3 | tr a-z A-Z >&3) & picocom -b 57600 -d 7 -y o -p 2 -f h b`)
	term, process := r.start() // picocom says "Terminal ready"
	term.Type("hello\n")
	term.Expect("HELLO")
	term.Type("\x01\x14\x01\x16")
	term.Expect("DTR:0 DSR:1 DCD:1 RTS:1 CTS:1 RI:0")
	term.Type("\x01\x18")
	if status := process.Wait(); status != 0 {
		t.Errorf("status %d", status)
	}
}

func TestZmodem(t *testing.T) {
	t.Parallel()
	rig.Need(t, "sz")
	for _, pace := range []string{"", "--unpaced"} {
		newRun(t, pace+" -o --null-modem a,b", `head -c 100000 /dev/urandom >file; mkdir in; stty -F a 1000000 -echo; stty -F b 1000000 -echo
			exec 3<>a 4<>b; (cd in; exec rz -q <&4 >&4 2>/dev/null) & sz -q file <&3 >&3 2>/dev/null; wait $!; cmp file in/file`).prints("")
	}
}

func TestModbusWithEvenParity(t *testing.T) {
	t.Parallel()
	if _, err := os.Stat("/usr/include/modbus/modbus.h"); err != nil {
		rig.Skip(t, "libmodbus")
	}
	modbus := rig.CC(t, "testdata/modbus.c", "-lmodbus")
	newRun(t, "--null-modem a,b", modbus+" ./a E ./b E").prints("1234\n")
	newRun(t, "--null-modem a,b", modbus+" ./a E ./b O").prints("no answer\n")
}
