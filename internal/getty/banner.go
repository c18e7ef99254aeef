//go:build linux

package getty

import (
	"cmp"
	"context"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/ttykit/ttykit/internal/getty/gettytab"
	"github.com/ttykit/ttykit/internal/getty/issue"
	"github.com/ttykit/ttykit/internal/text/textfile"
	"github.com/ttykit/ttykit/pkg/termios"
)

const clearScreen = "\x1b[r\x1b[H\x1b[J"

// banner is what was last shown before the prompt.
type banner struct {
	shown         string
	shownAt       time.Time
	errorReported bool // an unreadable file is reported only once
	changes       changeWatch
}

// greet shows the banner, and leaves the line ready for reading. With afresh it
// clears the screen first, unless --noclear is given.
func (g *getty) greet(afresh bool) error {
	l := g.line
	if problem := g.stage.classProblem(); problem != nil {
		l.warnOnce("ignoring a part of the gettytab: " + problem.Error())
	}
	l.wantsParity = g.stage.class.Parity() != 0
	if err := l.set(g.stage.promptModes(l, gettytab.Greeting)); err != nil {
		return err
	}
	g.banner.shownAt = time.Now()
	g.banner.shown = g.bannerText()
	var before string
	if afresh && !g.options.noClear {
		before = g.clearSequence()
	}
	if !g.options.noNewline && !g.stage.hasClass() {
		before += "\r\n"
	}
	if err := l.sendExpectingEcho(before + inCharsetOf(l.modes, g.banner.shown+g.programBanner()) + g.lockKeyHints()); err != nil {
		return err
	}
	reading := g.stage.promptModes(l, gettytab.Reading)
	if reading != l.modes {
		l.drain()
	}
	return l.set(reading)
}

func (g *getty) facts() issue.Facts {
	return issue.Facts{Line: g.line.name, Baud: g.line.speed, Now: g.banner.shownAt}
}

func (s *stage) expandBSD(facts issue.Facts, text string) string {
	return facts.ExpandBSD(text, s.class.Hostname(issue.Uname('n')), s.class.Text("df"))
}

// showsClassFile reports whether the class's if, and not agetty's files, is the banner.
func (s *stage) showsClassFile() bool { return s.hasClass() && s.options.issueFiles == "" }

// issuePaths returns the files that the stage shows.
func (s *stage) issuePaths() []string {
	switch {
	case s.options.noIssue:
		return nil
	case s.showsClassFile():
		return []string{s.class.Text("if")}
	}
	return issue.Paths(s.options.issueFiles)
}

// issueText returns the files that the stage shows, expanded. watchAddresses is
// called before any address is looked up.
func (s *stage) issueText(facts issue.Facts, watchAddresses func()) (string, error) {
	text, err := issue.Read(s.issuePaths())
	if issue.UsesAddresses(text) {
		watchAddresses()
	}
	if s.showsClassFile() {
		return facts.ExpandIfLinux(s.expandBSD(facts, text)), err
	}
	return facts.Expand(text), err
}

// inCharsetOf prepares text for a terminal. Unless that is known to take UTF-8, the text's
// character set is presumably the terminal's own.
func inCharsetOf(terminal termios.Settings, text string) string {
	if terminal.Flags.Has(termios.IUTF8) {
		return textfile.ToUTF8(text)
	}
	return text
}

// bannerText returns the class's im and the issue text. Their escapes show the
// time of the last greeting, so the passing of time alone changes nothing.
func (g *getty) bannerText() string {
	file, err := g.stage.issueText(g.facts(), g.banner.changes.watchAddresses)
	if err != nil && !g.banner.errorReported {
		g.banner.errorReported = true
		warn(err.Error())
	}
	return g.stage.expandBSD(g.facts(), g.stage.class.Text("im")) + withReturns(file)
}

// programBanner returns the output of the class's iM, which runs without a shell.
func (g *getty) programBanner() string {
	argv := strings.Fields(g.stage.class.Text("iM"))
	if len(argv) == 0 {
		return ""
	}
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		warn("iM: " + err.Error())
		return ""
	}
	context.AfterFunc(ctx, func() { _ = out.Close() }) // the program's children may keep the pipe open
	text, _ := io.ReadAll(io.LimitReader(out, issue.SizeLimit))
	cancel()
	_ = cmd.Wait()
	return withReturns(textfile.Normalize(text))
}

// clearSequence returns what clears the screen, or "". As in termcap, a number at
// the start of cl is milliseconds of padding.
func (g *getty) clearSequence() string {
	class := g.stage.class
	if !class.Has("cl") {
		if g.line.isConsole || class.Has("cs") {
			return clearScreen
		}
		return ""
	}
	text := strings.TrimLeft(class.Text("cl"), "0123456789.")
	ms, _ := strconv.ParseFloat(strings.TrimSuffix(class.Text("cl"), text), 32)
	pads := min(ms*float64(g.line.speed)/10000, 4096)
	return strings.TrimPrefix(text, "*") + strings.Repeat(cmp.Or(class.Text("pc"), "\x00"), int(pads+0.5))
}

func (g *getty) prompt() string {
	class := g.stage.class
	if g.stage.hasClass() {
		text := "login: "
		if class.Has("lm") {
			text = inCharsetOf(g.line.modes, g.stage.expandBSD(g.facts(), class.Text("lm")))
		}
		if class.Has("co") {
			text += "\r\n"
		}
		return text
	}
	host, _, _ := strings.Cut(issue.Uname('n'), ".")
	if g.options.longHostname {
		host = issue.LongHostname()
	}
	if g.options.noHostname || host == "" || wantsPlainPrompt() {
		return "login: "
	}
	return host + " login: "
}

func wantsPlainPrompt() bool {
	text, _ := textfile.Read("/etc/login.defs", issue.SizeLimit)
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line), "LOGIN_PLAIN_PROMPT"); ok {
			return strings.EqualFold(strings.TrimSpace(rest), "yes")
		}
	}
	return false
}
