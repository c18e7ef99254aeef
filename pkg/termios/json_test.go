package termios_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
)

func TestJSONStoresNames(t *testing.T) {
	type port struct {
		termios.Settings
		Name string
	}
	for seed := range 200 {
		want, got := port{arbitrary.New(seed).Settings(), "modem"}, port{}
		data, _ := json.Marshal(want)
		if err := json.Unmarshal(data, &got); err != nil || got != want {
			t.Fatalf("%s gives %v, %v", data, got, err)
		}
	}
	if data, _ := json.Marshal([]termios.Flags{termios.ECHO | termios.ICANON, 0}); string(data) != `[["icanon","echo"],[]]` {
		t.Errorf("%s", data)
	}
}

func TestBadFlagsInJSON(t *testing.T) {
	for text, want := range map[string]string{`["icanon","ekko"]`: `no flag "ekko"`, `[1]`: "a string", `"echo"`: "a list", `-1`: "a list", `null`: ""} {
		flags := termios.ECHO
		err := json.Unmarshal([]byte(text), &flags)
		if flags != termios.ECHO || (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s gives %v, %v", text, flags, err)
		}
	}
}

// Users have stored flags as the bits of a number, in this order, and the characters and
// delays by their places.
func TestStoredNumbers(t *testing.T) {
	const bits = `parenb parodd cmspar hupcl cstopb cread clocal crtscts dtrflow dsrflow mdmbuf nortsdtr ignbrk brkint ignpar parmrk inpck
		istrip inlcr igncr icrnl ixon ixoff iuclc ixany imaxbel iutf8 scancodes opost olcuc ocrnl onlcr onocr onlret ofill ofdel
		onoeot tilde isig icanon iexten echo echoe echok echonl noflsh xcase tostop echoprt echoctl echoke flusho extproc pendin
		altwerase nokerninfo echobs`
	for bit, name := range strings.Fields(bits) {
		var flags termios.Flags
		if err := json.Unmarshal(fmt.Append(nil, uint64(1)<<bit), &flags); err != nil || flags.String() != name {
			t.Errorf("bit %d was %s, and gives %v, %v", bit, name, flags, err)
		}
	}
	const stored = `{"Flags":32,"Chars":[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,256],"Delays":[0,2,3,0,1,0],` +
		`"Min":1,"Time":2,"DataBits":7,"Line":0,"InputSpeed":300,"OutputSpeed":300}`
	const want = "300 cs7 cread cr2 tab3 vt1 intr ^A quit ^B erase ^C kill ^D eof ^E eol ^F eol2 ^G swtch ^H start ^I stop ^J susp ^K " +
		"dsusp ^L rprnt ^M werase ^N lnext ^O discard ^P status ^Q erase2 ^@ min 1 time 2"
	var s termios.Settings
	err := json.Unmarshal([]byte(stored), &s)
	if got := strings.Join(termios.Diff(termios.Settings{}, s), " "); got != want || err != nil {
		t.Error(got, err)
	}
}
