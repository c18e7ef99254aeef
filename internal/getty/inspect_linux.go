package getty

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/ttykit/ttykit/internal/getty/issue"
	"github.com/ttykit/ttykit/internal/getty/loginname"
	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/internal/text/visible"
	"github.com/ttykit/ttykit/internal/version"
	"github.com/ttykit/ttykit/pkg/termios"
)

// The tasks here print something, and leave the line alone.

func showVersion(*options) error {
	_, err := fmt.Println("getty (ttykit)", version.String())
	return err
}

func listSpeeds(*options) error {
	_, err := fmt.Println(strings.Join(strings.Fields(`50 75 110 134 150 200 300 600 1200 1800 2400 4800 9600 19200 38400
		57600 115200 230400 460800 500000 576000 921600 1000000 1152000 1500000 2000000 2500000 3000000 3500000 4000000`), "\n"))
	return err
}

func showIssue(o *options) error {
	p, err := makePlan(o)
	if err != nil {
		return err
	}
	facts := issue.Facts{Line: o.line, Now: time.Now()}
	if s, err := termios.Get(os.Stdin); err == nil {
		path, _ := os.Readlink("/proc/self/fd/0")
		facts.Line, facts.Baud = cmp.Or(o.line, strings.TrimPrefix(path, "/dev/")), s.OutputSpeed
	}
	text, err := p.stages[0].issueText(facts, func() {})
	if err != nil {
		return err
	}
	if s, err := termios.Get(os.Stdout); err == nil {
		text = inCharsetOf(s, text)
	}
	_, err = fmt.Print(text)
	return err
}

func check(o *options) error {
	p, err := makePlan(o)
	if err == nil && p.table != nil {
		err = p.table.Check()
	}
	if err := errors.Join(append(o.doubts, err)...); err != nil {
		return err
	}
	var text strings.Builder
	fmt.Fprintf(&text, "line: %s\n", cmp.Or(o.line, "(not given)"))
	if o.hasDialect {
		fmt.Fprintf(&text, "dialect: %v\n", o.dialect)
	}
	if o.keepBaud {
		text.WriteString("first speed: the line's own\n")
	}
	if p.table != nil && !p.table.IsUTF8() {
		noteCharset(p.table.Path())
	}
	checked := map[string]bool{} // most classes name the same files
	for _, s := range p.stages {
		text.WriteString("\n" + s.describe())
		err = cmp.Or(err, s.classProblem())
		files := fmt.Sprintf("%q", []string{s.program(), s.user(), s.class.Text("if"), s.class.Text("pp"), s.class.Text("iM")})
		if !checked[files] {
			checked[files], err = true, cmp.Or(err, s.loginProblem(), s.fileProblem())
		}
	}
	if message := p.stages[0].loginWarning(); message != "" {
		printMessage(message)
	}
	_, printErr := fmt.Print(visible.Lines(text.String()))
	return cmp.Or(err, printErr)
}

func noteCharset(path string) {
	printMessage(path + " is not UTF-8: its bytes are sent unchanged, or read as Latin-1 on a line with iutf8")
}

// fileProblem returns an error if the banner cannot be read, or if the class's pp
// or iM program cannot be run. It also says which banners are not UTF-8.
func (s *stage) fileProblem() error {
	for _, name := range []string{"pp", "iM"} {
		if argv := strings.Fields(s.class.Text(name)); len(argv) > 0 {
			if _, err := exec.LookPath(argv[0]); err != nil {
				return fmt.Errorf("class %s: %s=%s: %w", s.class.Name, name, argv[0], errors.Unwrap(err))
			}
		}
	}
	for _, path := range s.issuePaths() {
		text, err := issue.ReadFile(path)
		if err != nil {
			return err
		} else if !utf8.ValidString(text) {
			noteCharset(path)
		}
	}
	return nil
}

func (s *stage) describe() (text string) {
	if s.hasClass() {
		text = fmt.Sprintf("class: %v\n", s.class)
	}
	l := &line{found: s.options.dialect.Defaults(), isDialect: s.options.hasDialect}
	modes := s.loginModes(l, loginname.Name{Return: true})
	if !s.options.hasDialect {
		modes = saved.OnLinux(modes)
	}
	speed := "the line's own"
	given := s.out != 0 || s.options.stty.Apply(saved.Snapshot{}).OutputSpeed != 0
	if given {
		speed = fmt.Sprint(modes.OutputSpeed)
	}
	if given && modes.InputSpeed != modes.OutputSpeed {
		speed = fmt.Sprintf("%d in, %d out", modes.InputSpeed, modes.OutputSpeed)
	}
	modes.InputSpeed, modes.OutputSpeed = l.found.InputSpeed, l.found.OutputSpeed
	text += fmt.Sprintf("speed: %s\nsettings, beside those of a new %v terminal: %s\nlogin: %s\nTERM: %s\n",
		speed, s.options.dialect, strings.Join(termios.Diff(l.found, modes), " "),
		strings.Join(s.arguments(cmp.Or(s.user(), "NAME")), " "), cmp.Or(s.term(), "vt102, or linux on a virtual console"))
	if s.timeout() > 0 {
		text += fmt.Sprintf("timeout: %v\n", s.timeout())
	}
	return text
}
