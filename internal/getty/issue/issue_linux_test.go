package issue

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

var facts = Facts{Line: "ttyS1", Baud: 250000, Now: time.Date(2026, 12, 5, 9, 4, 3, 0, time.UTC)}

func TestEscapes(t *testing.T) {
	for text, want := range map[string]string{
		`\l \b \d \t \s`:                     "ttyS1 250000 Sat Dec 5  2026 09:04:03 Linux",
		`\e[0m\e{lightred}\e{none}\e{red`:    "\x1b[0m\x1b[1;31m\x1b{red",
		`\4{lo} \4{none}. \S{NO_SUCH_THING}`: "127.0.0.1 . ",
		`\e{1;32}\e{38;5;9}`:                 "\x1b[1;32m\x1b[38;5;9m",
		"\x81\\\x81\\ \xb0\\l \x81\\":        "\x81\\\x81\\ \xb0ttyS1 \x81\\",
		`\\ \é \l{x} \`:                      `\ é ttyS1{x} `,
	} {
		if got := facts.Expand(text); got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
	for format, want := range map[string]string{"": "Sat Dec  5 09:04:03 UTC 2026", "%F %l%P %% %Q": "2026-12-05  9am % %Q"} {
		if got := facts.ExpandBSD("%s/%h/%t %d 100%% %z%", "box", format); got != "Linux/box/ttyS1 "+want+" 100% %z%" {
			t.Errorf("%q gives %q", format, got)
		}
	}
}

func TestAFileThatMayBeBSDs(t *testing.T) {
	for text, want := range map[string]string{`/\_/\ \\`: `/\_/\ \\`, `\s \l \\ \_`: `Linux ttyS1 \ \_`} {
		if got := facts.ExpandIfLinux(text); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestLogindsSessions(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"1": "STATE=active\nCLASS=user\n", "c2": "STATE=online\nCLASS=user-early\n", "3": "STATE=active\nCLASS=manager\n",
		"4": "STATE=closing\nCLASS=user\n", ".#5": "CLASS=user\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if err := unix.Mkfifo(dir+"/1.ref", 0o600); err != nil || logindUsers(dir) != 2 {
		t.Error(logindUsers(dir), err)
	}
}

func TestTheOrderOfFiles(t *testing.T) {
	root := t.TempDir()
	for _, name := range strings.Fields("run/issue lib/issue etc/issue.d/10-b.issue lib/issue.d/10-b.issue lib/issue.d/9-a.issue run/issue.d/x.txt") {
		path := filepath.Join(root, name)
		if os.MkdirAll(filepath.Dir(path), 0o755) != nil || os.WriteFile(path, []byte(name+" "), 0o644) != nil {
			t.Fatal("cannot write", path)
		}
	}
	got, err := Read(Paths(strings.Join(append(usualFiles(root+"/etc", root+"/run", root+"/lib"), root+"/none", "/dev/null", root+"/lib/issue.d"), ":")))
	if want := "run/issue lib/issue.d/9-a.issue etc/issue.d/10-b.issue lib/issue.d/9-a.issue lib/issue.d/10-b.issue "; got != want || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzExpand(f *testing.F) {
	f.Add(`\S{ID} \e{ \4{} %d %`)
	f.Fuzz(func(t *testing.T, text string) {
		facts.Expand(text)
		facts.ExpandBSD(text, "box", text[:min(len(text), 20)])
		if got := facts.Expand(strings.ReplaceAll(text, `\`, `\\`)); got != text {
			t.Errorf("%q, quoted, gives %q", text, got)
		}
	})
}
