//go:build linux

package getty_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

const table = `default:ce:ck:np:hn=example:he=@@@:im=caf` + "\xe9" + ` %h\r\n:lm=%t login\: :
dial:sp#1200:nx=slow:tt=adm3a:ev=EXTRA=1,OTHER=2:er=\b:in=^?:
slow:sp#300:nx=dial:ht:hc:f2#030:
even:np@:ep:im=:lm=ac:
auto:ab:
1200-baud:sp#1200:lm=slow login\: :
micom:ps:
modem:ic="" ATZ\r OK:ac=RING ATA\r CONNECT:ct#20:
deaf:ic="" ATZ\r OK:ct#1:
ppp:pp=LOGIN:
kiosk:al=guest:cl=10\E*:pc=.:sp#2400:im=:
`

func startClass(t *testing.T, class string) *session {
	login, err := filepath.Abs("testdata/login")
	rig.Check(t, err)
	return start(t, "LINE --gettytab", file(t, strings.ReplaceAll(strings.ReplaceAll(table, "LOGIN", login), "\n", "\r\n")), "--class", class)
}

func TestClasses(t *testing.T) {
	t.Parallel()
	s := startClass(t, "dial")
	s.Shows("caf\xe9 exa\r\n" + strings.TrimPrefix(s.Slave.Name(), "/dev/") + " ")
	if got := s.logIn("al\r"); got != "<-p> <--> <al> TERM=adm3a 1" {
		t.Error(got)
	}
	s.has("1200, erase ^H, intr ^?, echoe, echoke, tab3, hupcl")

	s = startClass(t, "dial")
	s.Expect("login: $")
	s.Type("\x00")
	s.logIn("al\r")
	s.has("300, -tab3, -echoe, echo, icrnl, istrip")

	startClass(t, "even").Shows("\xe1c")

	s = startClass(t, "kiosk")
	s.Shows("\x1b*..")
	if s.given() != "<-p> <-f> <--> <guest> TERM=vt102" {
		t.Error("no automatic login")
	}
}

func TestKeepingTheSpeedKeepsTheClasses(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE -s --class a --gettytab", file(t, `a:sp#9600:nx=b:lm=A\::`+"\n"+`b:sp#300:nx=a:lm=B\::`))
	for _, stage := range [][2]string{{"A:$", "38400"}, {"A:$", "9600"}, {"B:$", "300"}, {"A:$", "38400"}} {
		s.Expect(stage[0])
		s.has(stage[1])
		s.Type("\x00")
	}
}

func TestCheckLooksAtEveryFile(t *testing.T) {
	t.Parallel()
	for field, want := range map[string]string{"if=/": "not a regular file", "pp=/no/such": "pp=/no/such", "iM=/no/such -x": "iM=/no/such"} {
		got := rig.Run(t, "", rig.Command(t, "getty"), "--check", "-l", "/bin/sh", "--gettytab", file(t, "default:"+field+":"))
		if got.Status != 1 || !strings.Contains(got.Stderr, want) {
			t.Errorf("%s: %v", field, got)
		}
	}
}

func TestTheCallerChoosesTheSpeed(t *testing.T) {
	t.Parallel()
	s := startClass(t, "auto")
	rig.Until(t, "the line is at 2400 baud", func() bool { return s.Settings().OutputSpeed == 2400 })
	s.Type("\xe6")
	s.Expect("slow login: $")
	s.has("1200")

	s = startClass(t, "micom")
	rig.Until(t, "getty prompts", func() bool { s.Type("B4800\r"); return s.Settings().OutputSpeed == 4800 })
}

func TestModemChat(t *testing.T) {
	t.Parallel()
	s := startClass(t, "modem")
	s.Shows("ATZ\r")
	s.Type("ATZ\r\r\nOK\r\n\r\nRING\r\n")
	s.Shows("ATA\r")
	s.Type("\r\nCONNECT 2400\r\n")
	if got := s.logIn("al\r"); !strings.Contains(got, "<al>") {
		t.Error(got)
	}
	startClass(t, "deaf").stderr.Expect(`ic: the modem did not say "OK" within 1s`)
}

func TestPPP(t *testing.T) {
	t.Parallel()
	s := startClass(t, "ppp")
	if got := s.logIn("\x7e\xff\x7d\x23\xc0\x21"); got != "<> TERM=vt102" {
		t.Error(got)
	}
	s.has("-icanon, -opost")
}

func TestV7Tables(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE --class v7.2")
	s.Shows("\n\r\x1b;login: ")
	s.Type("x@AL IX#CE\r")
	if got := s.given(); got != "<--> <AL_ICE> TERM=VT102" {
		t.Error(got)
	}
	s.has("9600, iuclc, erase #, kill @, intr ^?, tab3, ff1, icrnl")
}

func TestATeletypeBehindADialect(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE --dialect v7 --class v7.- -o", `{\u}`)
	s.Shows("\n\rLOGIN: ")
	s.Type("ALICX#E\r")
	s.Shows("ALICX#E\r\nLOGIN <\\(ALICE\\)> TERM=VT102.\r\n")
	s.Type("\\AB\r\x04")
	s.Shows("\\AB\r\nAB\r\n")
	if status := s.process.Wait(); status != 0 {
		t.Errorf("status %d", status)
	}
}

// util-linux's login hangs its terminal up, and opens it again.
func TestLoginRevokesItsTerminalBehindADialect(t *testing.T) {
	t.Parallel()
	login := rig.CC(t, "testdata/revoke.c")
	s := start(t, "LINE --dialect v7 -l", login)
	s.Expect("login: $")
	s.Type("alice\r")
	if s.Expect("(ready|needs root)\r\n")[1] != "ready" {
		rig.Skip(t, "root")
	}
	s.Type("ab#c\r")
	s.Shows("ab#c\r\nac\r\n")
}

func TestBSDsOrderOfOperands(t *testing.T) {
	t.Parallel()
	tab := file(t, "2|std.9600:sp#9600:tt=bsd:\n300|null:sp#1200:\n")
	for operands, want := range map[string]string{"std.9600 LINE": "bsd", "2 LINE vt52": "vt52", "v7.2 LINE": "vt102"} {
		s := start(t, operands+" -n --gettytab "+tab)
		if got := s.given(); !strings.HasSuffix(got, "TERM="+want) {
			t.Errorf("%s: %s", operands, got)
		}
		s.has("9600")
	}
	for operands, want := range map[string]string{"std.9600": "line: -\n", "null vt52": "line: null\n", "300 x": "speed: 300\n"} {
		argv := append([]string{rig.Command(t, "getty"), "--check", "-l", "/bin/sh", "--gettytab", file(t, "default:\nstd.9600|300|null:sp#1200:\n")}, strings.Fields(operands)...)
		if got := rig.Run(t, "", argv...); !strings.Contains(got.Stdout, want) {
			t.Errorf("%s: %v", operands, got)
		}
	}
}

func TestCheckFindsAMisplacedClass(t *testing.T) {
	t.Parallel()
	tab := file(t, "default:\nstd.9600:sp#9600:\n")
	for operands, want := range map[string]string{
		"std.960 null":  `"std.960" is no speed and no class`,
		"null std.9600": "it must come before the line",
	} {
		argv := append([]string{rig.Command(t, "getty"), "--check", "-l", "/bin/sh", "--gettytab", tab}, strings.Fields(operands)...)
		if got := rig.Run(t, "", argv...); got.Status != 1 || !strings.Contains(got.Stderr, want) {
			t.Errorf("%s: %v", operands, got)
		}
	}
}
