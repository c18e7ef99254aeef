//go:build linux

package stty_test

import (
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
	"github.com/ttykit/ttykit/test/rig"
)

var gnuCases = flag.Int("gnu-cases", 200, "how many command lines to compare with GNU stty")

// These are listed here, not taken from our tables, which might lack one.
var (
	negatable = strings.Fields(`parodd cmspar hupcl hup cstopb clocal crtscts ignbrk brkint ignpar parmrk inpck istrip
		inlcr igncr icrnl ixon ixoff tandem iuclc ixany imaxbel iutf8 opost olcuc ocrnl onlcr onocr onlret ofill ofdel isig
		icanon iexten echo echoe crterase echok echonl noflsh xcase tostop echoprt prterase echoctl ctlecho echoke crtkill
		flusho extproc nl cooked raw cbreak decctlq tabs lcase LCASE drain`)
	plain = strings.Fields(`cs8 cread -parenb nl0 nl1 cr0 cr1 cr2 cr3 tab0 tab1 tab2 tab3 bs0 bs1 vt0 vt1 ff0 ff1 ek sane crt dec
		pass8 litout -evenp -oddp -parity size speed 50 134 134.5 300 9600 exta extb 115200 4000000`)
	wrong    = strings.Fields(`cs7 parenb evenp -pass8 -cread -cs8 -sane -ek -rows cs9 bogus -x -- -F -a -g -ag --all --save --bogus`)
	chars    = strings.Fields(`intr quit erase kill eof eol eol2 swtch start stop susp rprnt werase lnext flush discard`)
	keys     = append(strings.Fields(`a ^ - 8 ^a ^Z ^? ^- ^@ ^[ ^ab ^?x ^1 undef 10 010 0x1b 0XFF 128 255 +7 0b 256 08 ab é 0x`), "", " ", " 9", "\xe9")
	numbered = strings.Fields(`min time line rows cols columns`)
	numbers  = append(strings.Fields(`0 1 40 0x1E 036 255 +5 0B`), " 7")
)

func anyCommandLine(r arbitrary.Source) (args []string) {
	for range r.IntN(5) {
		switch n := r.IntN(20); {
		case n < 9:
			args = append(args, arbitrary.Of(r, "", "-")+arbitrary.Of(r, negatable...))
		case n < 13:
			args = append(args, arbitrary.Of(r, plain...))
		case n < 17:
			args = append(args, arbitrary.Of(r, chars...), arbitrary.Of(r, keys...))
		case n < 19:
			args = append(args, arbitrary.Of(r, numbered...), arbitrary.Of(r, numbers...))
		default:
			// Alone, since GNU applies the rest of what a pty partly refuses.
			return []string{arbitrary.Of(r, wrong...)}
		}
	}
	if len(args) == 0 && !r.OneIn(3) {
		return []string{arbitrary.Of(r, "-a", "-g")}
	}
	return args
}

// withOneSpeed takes the input speed out of a -g string, if it only repeats the output speed.
// The stty of coreutils 9.10 writes both, and ours follows 9.1. Other text is left as it is.
func withOneSpeed(text string) string {
	const cflagAt = 2
	fields := strings.Split(text, ":")
	if len(fields) <= cflagAt {
		return text
	}
	cflag, err := strconv.ParseUint(fields[cflagAt], 16, 32)
	if err == nil && (cflag&unix.CIBAUD)>>unix.IBSHIFT == cflag&unix.CBAUD {
		fields[cflagAt] = strconv.FormatUint(cflag&^unix.CIBAUD, 16)
	}
	return strings.Join(fields, ":")
}

func TestAgainstGNU(t *testing.T) {
	ours, gnu := newSubject(t), newSubject(t)
	gnu.program = rig.Need(t, "stty")
	if !strings.Contains(gnu.run("--version").Stdout, "GNU coreutils") {
		rig.Skip(t, "GNU stty")
	}
	var saved []string
	for seed := range *gnuCases {
		r := arbitrary.New(seed)
		args, width := anyCommandLine(r), arbitrary.Of(r, 80, 80, 60, 132, 1000)
		if r.OneIn(20) {
			saved = append(saved, withOneSpeed(gnu.must("-g")))
			args = []string{arbitrary.Of(r, saved...)}
		}
		ours.env = []string{fmt.Sprint("COLUMNS=", width)}
		gnu.env = ours.env
		before := gnu.state()
		got, want := ours.run(args...), gnu.run(args...)
		want.Stdout = withOneSpeed(want.Stdout)
		if len(args) == 1 && slices.Contains(saved, args[0]) {
			want.Status = 0 // GNU 9.1 reports failure if that changes the speed
		} else if want.Status != 0 {
			rig.Check(t, termios.SetLinux(gnu.Slave, termios.Now, &before.modes))
		}
		for line := range strings.SplitSeq(want.Stdout, "\n") {
			if len(line) == width+1 { // GNU 9.1 wraps a column late
				got.Stdout, want.Stdout = strings.ReplaceAll(got.Stdout, "\n", " "), strings.ReplaceAll(want.Stdout, "\n", " ")
			}
		}
		if got.Status != want.Status || got.Stdout != want.Stdout || ours.state() != gnu.state() {
			t.Fatalf("seed %d, stty %q:\nours %v\n%+v\nGNU's %v\n%+v", seed, args, got, ours.state(), want, gnu.state())
		}
	}
}
