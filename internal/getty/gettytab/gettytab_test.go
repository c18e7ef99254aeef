package gettytab

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

const sample = `# A comment.
default:\
	:cb:ce:ck:fd#1000:ff#1:sp#1200:im=\r\n%s\072 \E^A\\:\ 
# Another, in the middle.
	:er=^H:

2|std.9600|9600-baud:\
	:np:sp#0x2580:qu=^\:
dial:nx=2:ce@:lm=long \
	line\: :tc=std.9600:sp#300
words:f1#0x20028:i2#0x102:he=@#@-@@@@:hn=abcd:op:
`

func class(t *testing.T, name string) Class {
	t.Helper()
	c, err := Parse("tab", sample).Class(name)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestInheritance(t *testing.T) {
	c := class(t, "dial")
	if c.Number("sp") != 9600 || c.Has("ce") || !c.Has("ck") || c.Text("lm") != "long line: " ||
		c.Text("im") != "\r\n%s: \x1b\x01\\" || c.Text("qu") != "\x1c" || c.Text("er") != "\b" {
		t.Error(c)
	}
	if err := Parse("tab", sample).Check(); err != nil {
		t.Error(err)
	}
	if got := class(t, "words").Hostname("system"); got != "ac-d" {
		t.Error(got)
	}
}

func TestModes(t *testing.T) {
	for _, c := range []struct {
		class string
		phase Phase
		want  string
	}{
		{"words", Greeting, "cs7 parenb parodd inpck istrip tab3 erase ^H"},
		{"words", Reading, "-brkint -icrnl -ixon -imaxbel -opost -onlcr -isig -icanon -iexten -echoe echoprt -echoctl -echoke erase ^H"},
		{"words", HandOver, "cs7 parenb parodd -ixon -ixany -imaxbel tab3 erase ^H"},
		{"v7.-", HandOver, "cs7 parenb cstopb istrip iuclc olcuc -echoe xcase -echoctl -echoke cr1 tab3 intr ^? erase # kill @"},
	} {
		s := ldisc.BSD.Defaults()
		class(t, c.class).Apply(&s)
		class(t, c.class).Override(&s, c.phase)
		if got := strings.Join(termios.Diff(ldisc.BSD.Defaults(), s), " "); got != c.want {
			t.Errorf("%s in phase %d: %s\nwant %s", c.class, c.phase, got, c.want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"a:\\\n:sp=9600:":       `tab:2: "sp=9600" should be written sp#NUMBER`,
		"a:sp#fast:":            "tab:1: sp#fast: that is not a number",
		"a:he=[a:":              "missing closing ]",
		"a:er=ab:":              "more than one byte",
		`a:lm=\777:`:            "more than a byte",
		`a:ic="" \xz:`:          "is not a byte",
		"a:np:\n\t:sp#300:":     "tab:2: this line has no name",
		"a:tc=b:\n\nb|c:tc=a:":  "tab:3: tc= makes a loop: a -> b -> a",
		"a:tc=none:":            "tab:1: tc=none names no class",
		"a:nx=b:\nb:nx=none:":   "tab:2: nx=none names no class",
		"default:sp#:\na:np:\n": "tab:1: sp#",
	} {
		table := Parse("tab", text+"\nsound:sp#300:")
		_, err := table.Chain("a")
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(table.Check().Error(), want) {
			t.Errorf("%q: %v; want %s", text, err, want)
		}
		if _, err := table.Class("sound"); err != nil && !strings.HasPrefix(text, "default") {
			t.Errorf("%q spoils another class: %v", text, err)
		}
	}
}

func TestAnUnknownCapabilitySpoilsNothing(t *testing.T) {
	table := Parse("tab", "a:tc=b:\nb:zz#1:sp#300:\nc:")
	a, err := table.Class("a")
	c, _ := table.Class("c")
	if err != nil || a.Number("sp") != 300 || c.Unknown() != nil {
		t.Errorf("%v, %v, %v", a, err, c.Unknown())
	}
	for _, err := range []error{a.Unknown(), table.Check()} {
		if err == nil || !strings.Contains(err.Error(), `tab:2: there is no capability "zz"`) {
			t.Error(err)
		}
	}
}

func TestOtherSystemsNames(t *testing.T) {
	table := Parse("tab", "default:ap:\na:hf:p8:ms=-parenb:m2=cs8,ixon:\nb:hf@:tc=a:")
	a, _ := table.Class("a")
	b, _ := table.Class("b")
	if table.Check() != nil || !a.Has("hw") || a.Parity() != 0 || b.Has("hw") || a.ModeWords(HandOver) != "-parenb cs8 ixon" {
		t.Error(a, b, table.Check())
	}
}

func TestEditingTheHostsName(t *testing.T) {
	for he, want := range map[string]string{
		"[a-z]+": "box", `^([^.]*)\\.`: "box7", `\^[^.]*`: "box7", "[A-Z]+": "box7.lab", "#@@": "ox", "my.host": "my.host", "": "box7.lab",
	} {
		c, err := Parse("tab", "a:he="+he+":").Class("a")
		if got := c.Hostname("box7.lab"); got != want || err != nil {
			t.Errorf("he=%s gives %q, %v", he, got, err)
		}
	}
}

func TestTheDepthOfInclusion(t *testing.T) {
	text := "0:sp#300:\n"
	for i := range maxDepth + 1 {
		text += fmt.Sprintf("%d:tc=%d:\n", i+1, i)
	}
	table := Parse("tab", text)
	_, tooDeep := table.Class(fmt.Sprint(maxDepth + 1))
	c, err := table.Class(fmt.Sprint(maxDepth))
	if tooDeep == nil || err != nil || c.Number("sp") != 300 {
		t.Error(tooDeep, err, c)
	}
}

// Each of 10,000 classes includes one entry that includes 10,000 others.
func BenchmarkCheck(b *testing.B) {
	text := "leaf:np:\nwide:" + strings.Repeat("tc=leaf:", 10000) + "\n"
	for i := range 10000 {
		text += fmt.Sprintf("%d:tc=wide:\n", i)
	}
	for b.Loop() {
		if err := Parse("tab", text).Check(); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add("a:tc=a\\\n\\")
	f.Fuzz(func(t *testing.T, text string) {
		table := Parse("tab", text)
		if table.Check() != nil {
			return
		}
		for name := range table.byName {
			chain, err := table.Chain(name)
			if err != nil && table.byName[name].names[0] == name && table.byName[name].err != nil {
				t.Fatalf("Check passed, but %v", err)
			}
			for _, c := range chain {
				s := ldisc.BSD.Defaults()
				c.Apply(&s)
				c.Override(&s, HandOver)
				c.Hostname("box")
			}
		}
	})
}
