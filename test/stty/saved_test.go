//go:build linux

package stty_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

const unusual = "raw -echo tab3 cr2 crtscts iutf8 erase 0xe5 eol2 % min 26 time 200 "

func TestSaveAndRestore(t *testing.T) {
	for _, option := range []string{"-g", "--json", "--dialect bsd -g"} {
		for _, speed := range []string{"9600", "250000", "gspeed", "ispeed 31250 ospeed 1200"} {
			s, other := newSubject(t), newSubject(t)
			s.must(unusual + speed)
			other.must("74880")
			other.must("", s.must(option))
			if s.state() != other.state() {
				t.Errorf("%s at %s lost %v", option, speed, termios.Diff(other.Settings(), s.Settings()))
			}
		}
	}
}

// hasCommonNumbers is false on MIPS and PowerPC, whose own -g strings have other bits and slots.
const hasCommonNumbers = unix.VMIN == 6

// What a release has written stays readable, so these are never to be edited.
func TestStoredForms(t *testing.T) {
	const tail = ":8a33:3:1c:8:15:4:0:1:0:11:13:1a:0:12:f:17:16:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0"
	v1, err := os.ReadFile("testdata/version1.json")
	rig.Check(t, err)
	for text, want := range map[string]string{
		"500:5:bd" + tail:                    "9600 -echo erase ^H",
		"500:5:10b0" + tail + ":3d090:3d090": "250000 -echo erase ^H",
		"500:5:10b0" + tail:                  "-echo erase ^H",
		string(v1):                           "250000 -echo erase ^H",
		`{"flags": {"echo": false}}`:         "-echo",
		"gfmt1:min=1a:erase=8":               "erase ^H min 26",
		// From macOS, with PENDIN, dsusp and status.
		"gfmt1:cflag=4b00:iflag=6b02:lflag=200005cb:oflag=3:discard=f:dsusp=19:eof=4:eol=ff:eol2=ff:erase=7f:intr=3:kill=15:" +
			"lnext=16:min=1:quit=1c:reprint=12:start=11:status=14:stop=13:susp=1a:time=0:werase=17:ispeed=9600:ospeed=9600": "9600 hupcl brkint ixany imaxbel iutf8 -echok",
	} {
		if strings.HasPrefix(text, "500:") && !hasCommonNumbers {
			continue
		}
		s := newSubject(t)
		before := s.Settings()
		s.must("", text)
		if got := strings.Join(termios.Diff(before, s.Settings()), " "); got != want {
			t.Errorf("%.60s changed %q, want %q", text, got, want)
		}
	}
}

func TestLoad(t *testing.T) {
	s := newSubject(t)
	s.must(unusual)
	for _, text := range []string{s.must("-g"), s.must("--json"), strings.Replace(unusual, " erase 0xe5 ", "\nerase 'M-e'\n", 1)} {
		path := filepath.Join(t.TempDir(), "saved")
		rig.Check(t, os.WriteFile(path, []byte("\ufeff"+strings.ReplaceAll(text+"\n", "\n", "\r\n")), 0o644))
		other := newSubject(t)
		other.must("--load", path)
		if other.state() != s.state() {
			t.Errorf("%.30q lost %v", text, termios.Diff(other.Settings(), s.Settings()))
		}
	}
}
