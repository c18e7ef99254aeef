package termios_test

import (
	"maps"
	"slices"
	"testing"

	"golang.org/x/crypto/ssh"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
)

func TestSSHOpcodesAgreeWithXCrypto(t *testing.T) {
	for opcode, want := range map[uint8]string{
		ssh.VINTR: "intr a", ssh.VQUIT: "quit a", ssh.VERASE: "erase a", ssh.VKILL: "kill a", ssh.VEOF: "eof a",
		ssh.VEOL: "eol a", ssh.VEOL2: "eol2 a", ssh.VSTART: "start a", ssh.VSTOP: "stop a", ssh.VSUSP: "susp a",
		ssh.VDSUSP: "dsusp a", ssh.VREPRINT: "rprnt a", ssh.VWERASE: "werase a", ssh.VLNEXT: "lnext a", ssh.VSWTCH: "swtch a",
		ssh.VSTATUS: "status a", ssh.VDISCARD: "discard a", ssh.VFLUSH: "discard a", ssh.IGNPAR: "ignpar", ssh.PARMRK: "parmrk",
		ssh.INPCK: "inpck", ssh.ISTRIP: "istrip", ssh.INLCR: "inlcr", ssh.IGNCR: "igncr", ssh.ICRNL: "icrnl",
		ssh.IUCLC: "iuclc", ssh.IXON: "ixon", ssh.IXANY: "ixany", ssh.IXOFF: "ixoff", ssh.IMAXBEL: "imaxbel",
		ssh.IUTF8: "iutf8", ssh.ISIG: "isig", ssh.ICANON: "icanon", ssh.XCASE: "xcase", ssh.ECHO: "echo",
		ssh.ECHOE: "echoe", ssh.ECHOK: "echok", ssh.ECHONL: "echonl", ssh.NOFLSH: "noflsh", ssh.TOSTOP: "tostop",
		ssh.IEXTEN: "iexten", ssh.ECHOCTL: "echoctl", ssh.ECHOKE: "echoke", ssh.PENDIN: "pendin", ssh.OPOST: "opost",
		ssh.OLCUC: "olcuc", ssh.ONLCR: "onlcr", ssh.OCRNL: "ocrnl", ssh.ONOCR: "onocr", ssh.ONLRET: "onlret",
		ssh.PARENB: "parenb", ssh.PARODD: "parodd", ssh.CS7: "cs7", ssh.CS8: "cs8", ssh.TTY_OP_ISPEED: "ispeed 97",
		ssh.TTY_OP_OSPEED: "97",
	} {
		s := termios.FromSSH(termios.SSHModes(ssh.TerminalModes{opcode: 'a'}), termios.Settings{})
		if got := termios.Diff(termios.Settings{}, s); !slices.Equal(got, []string{want}) {
			t.Errorf("%d gives %q, want %q", opcode, got, want)
		}
	}
}

func TestSSHLosesOnlyWhatItSays(t *testing.T) {
	for seed := range 1000 {
		s := arbitrary.New(seed).Settings()
		sent, lost := termios.ToSSH(s)
		data, err := sent.MarshalBinary()
		var received termios.SSHModes
		if err != nil || received.UnmarshalBinary(data) != nil || !maps.Equal(sent, received) {
			t.Fatalf("seed %d: %v became %v, %v", seed, sent, received, err)
		}
		got := termios.FromSSH(received, termios.Settings{})
		const carried = termios.ECHO | termios.IUTF8 | termios.OPOST | termios.PARODD
		if !slices.Equal(termios.Diff(got, s), lost) || (got.Flags^s.Flags)&carried != 0 || got.InputSpeed != s.InputSpeed {
			t.Fatalf("seed %d: lost %q, and said %q", seed, termios.Diff(got, s), lost)
		}
	}
}

func TestWhatSSHClientsSend(t *testing.T) {
	base := termios.Settings{Flags: termios.ECHO | termios.CREAD, DataBits: 7, OutputSpeed: 9600, Min: 1}
	base.Chars[termios.VINTR], base.Chars[termios.VQUIT] = 3, 28
	for data, want := range map[string][]string{
		"":                         nil,
		"\x35\x00\x00\x00\x00":     {"-echo"}, // with no end
		"\x81\x00\x00\x00\x00\x00": nil,
		"\x01\x00\x00\x00\xff\x02\x00\x00\x00\x00\x00": {"intr undef", "quit undef"},
		"\x5a\x00\x00\x00\x01\x5b\x00\x00\x00\x01\x00": {"cs8"},
		"\x63\x00\x00\x00\x01\x35\x00\x00\x00\x00\x00": {"-echo"}, // after an unknown opcode
		"\xa0\x35\x00\x00\x00\x00\x00":                 nil,
	} {
		var modes termios.SSHModes
		err := modes.UnmarshalBinary([]byte(data))
		if got := termios.Diff(base, termios.FromSSH(modes, base)); !slices.Equal(got, want) || err != nil {
			t.Errorf("%q gives %q, %v", data, got, err)
		}
	}
	var modes termios.SSHModes
	if err := modes.UnmarshalBinary([]byte("\x35\x00\x00\x00\x00\x01\x00")); err == nil || modes != nil {
		t.Errorf("a list that is cut short gives %v, %v", modes, err)
	}
}
