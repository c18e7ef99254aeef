//go:build linux

package words

import (
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/sgtty"
)

const (
	bsdCRT   = "echoe echoke echoctl -echok -echoprt"
	bsdNoCRT = "-echoe -echoke -echoctl echok"
	// plainInput and plainLocal are what the other systems' sane have in common.
	plainInput = "-ignbrk -parmrk -inlcr -igncr icrnl ixon -ixoff -iuclc ixany -iutf8"
	plainLocal = "isig icanon echo -echonl -xcase -flusho -pendin -extproc"

	bsdSane = "cread cs8 hupcl -parenb -parodd -cmspar -cstopb -crtscts -dtrflow -dsrflow -mdmbuf " +
		plainInput + " brkint imaxbel -ignpar -inpck -istrip " + plainOutput + " -onoeot " + noDelays + " " +
		plainLocal + " iexten echoe echoke echoctl -nokerninfo"
	minixCooked = "icrnl ixon opost onlcr isig icanon iexten echo"
)

// conflicts holds each dialect's words whose meaning differs from GNU's, or that
// GNU lacks.
var conflicts = [...][]combination{
	ldisc.BSD: {
		{"sane", bsdSane, ""},
		{"cooked", bsdSane, ""},
		{"raw", "ignbrk -brkint -ignpar -parmrk -inpck -istrip -inlcr -igncr -icrnl -ixon -ixoff -imaxbel -opost " +
			"-isig -icanon -iexten -echo -echoe -echok -echonl -noflsh -tostop -pendin cs8 -parenb cread min 1 time 0", bsdSane},
		{"cbreak", "-icanon brkint ixon imaxbel opost isig iexten", bsdSane},
		{"nl", "-icrnl -onlcr", "icrnl onlcr"},
		{"crt", bsdCRT, bsdNoCRT},
		{"dec", "dec -echoprt", ""},
		{"litout", "-opost", "opost"},
		{"pass8", "cs8 -parenb -parodd", "evenp"},
		{"evenp", "evenp", "-evenp -parodd"},
		{"parity", "evenp", "-evenp -parodd"},
		{"oddp", "oddp", "-evenp -parodd"},
	},
	ldisc.MINIX: {
		{"sane", "cread hupcl -crtscts " + plainInput + " brkint -imaxbel " + plainOutput + " -onoeot " + plainLocal +
			" iexten -noflsh -tostop intr ^? erase ^H kill ^U " + usualKeys + " susp ^Z rprnt ^R lnext ^V discard ^O min 1 time 0", ""},
		{"raw", "-icrnl -ixon -opost -onlcr -isig -icanon -iexten -echo", minixCooked},
		{"cooked", minixCooked, ""},
		{"nl", "icrnl", "-icrnl -inlcr -igncr"},
		{"ek", "erase ^H kill ^U", ""},
		{"tabs", "tab3", "tab0"},
		{"5", "cs5", ""}, {"6", "cs6", ""}, {"7", "cs7", ""}, {"8", "cs8", ""},
	},
	ldisc.V7: {
		// V7 had no such word. This is what its users found after login.
		{"sane", "cread " + plainInput + " -brkint -imaxbel " + plainOutput + " " + noDelays + " tab3 " + plainLocal +
			" -iexten -echoe echok -echoke -echoctl -echoprt -noflsh intr ^? erase # kill @ " + usualKeys, ""},
		{"ek", "erase # kill @", ""},
		{"33", "tty33", ""}, {"37", "tty37", ""}, {"05", "vt05", ""},
	},
}

func dialectWords(dialect ldisc.Dialect) (words []Word) {
	for _, c := range conflicts[dialect] {
		words = append(words, c.word())
	}
	if dialect == ldisc.V7 {
		words = append(words,
			oldFlag("raw", sgtty.RAW, true, "eight bits, and no processing but echo; -raw brings back what was"),
			oldFlag("cooked", sgtty.RAW, false, "same as -raw"),
			oldFlag("cbreak", sgtty.CBREAK, true, "read each character at once"),
			Word{Name: "nl", Negatable: true, Group: combinationGroup, Help: "map neither CR nor NL; -nl maps both", parse: v7Newline})
	}
	return words
}
