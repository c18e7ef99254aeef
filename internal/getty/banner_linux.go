package getty

import (
	"cmp"
	"context"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/gettytab"
	"github.com/ttykit/ttykit/internal/issue"
	"github.com/ttykit/ttykit/internal/textfile"
)

const clearScreen = "\x1b[r\x1b[H\x1b[J"

// banner is what was last shown before the prompt.
type banner struct {
	shown      string
	shownAt    time.Time
	complained bool
	changes    changeWatch
}

// greet shows the banner, and leaves the line ready for reading.
func (g *getty) greet(afresh bool) error {
	l := g.line
	l.wantsParity = g.stage.class.Parity() != 0
	if err := l.set(g.stage.promptModes(l, gettytab.Greeting)); err != nil {
		return err
	}
	g.shownAt = time.Now()
	g.shown = g.bannerText()
	var before string
	if afresh && !g.noClear {
		before = g.clearing()
	}
	if !g.noNewline && !g.stage.hasClass() {
		before += "\r\n"
	}
	if err := l.say(before + g.shown + g.programBanner() + g.hints()); err != nil {
		return err
	}
	reading := g.stage.promptModes(l, gettytab.Reading)
	if reading != l.modes {
		l.drain()
	}
	return l.set(reading)
}

func (g *getty) facts() issue.Facts {
	return issue.Facts{Line: g.line.name, Baud: g.line.modes.OutputSpeed, Now: g.shownAt}
}

func (g *getty) expandBSD(text string) string {
	class := g.stage.class
	return g.facts().ExpandBSD(text, class.Hostname(issue.Uname('n')), class.Text("df"))
}

// bannerText keeps the time of the last greeting, so that only news changes it.
func (g *getty) bannerText() string {
	class := g.stage.class
	text := g.expandBSD(class.Text("im"))
	var file string
	var err error
	switch {
	case g.noIssue:
	case g.issueFiles != "" || !g.stage.hasClass():
		if file, err = issue.Read(g.issueFiles); issue.UsesAddresses(file) {
			g.changes.watchAddresses()
		}
		file = g.facts().Expand(file)
	case class.Has("if"):
		file, err = issue.ReadFile(class.Text("if"))
		file = g.expandBSD(file)
	}
	if err != nil && !g.complained {
		g.complained = true
		report(err.Error())
	}
	return text + withReturns(file)
}

// programBanner runs the class's iM, without a shell.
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
		report("iM: " + err.Error())
		return ""
	}
	context.AfterFunc(ctx, func() { _ = out.Close() }) // its children may hold the pipe
	text, _ := io.ReadAll(io.LimitReader(out, issue.SizeLimit))
	cancel()
	_ = cmd.Wait()
	return withReturns(textfile.Decode(text))
}

// clearing follows termcap: a number before cl is milliseconds of padding.
func (g *getty) clearing() string {
	class := g.stage.class
	if !class.Has("cl") {
		if g.line.isConsole || class.Has("cs") {
			return clearScreen
		}
		return ""
	}
	text := strings.TrimLeft(class.Text("cl"), "0123456789.")
	ms, _ := strconv.ParseFloat(strings.TrimSuffix(class.Text("cl"), text), 32)
	pads := min(ms*float64(g.line.modes.OutputSpeed)/10000, 4096)
	return strings.TrimPrefix(text, "*") + strings.Repeat(cmp.Or(class.Text("pc"), "\x00"), int(pads+0.5))
}

// From <linux/kd.h>.
const (
	kdGetKeyboardMode = 0x4b44
	kdGetLocks        = 0x4b64
	keyboardUnicode   = 3
)

func (l *line) keyboardIsUnicode() bool {
	mode, err := unix.IoctlGetUint32(l.fd, kdGetKeyboardMode)
	return err == nil && mode == keyboardUnicode
}

func (g *getty) hints() string {
	if g.noHints || !g.line.isConsole || g.stage.user() != "" {
		return ""
	}
	word, _ := unix.IoctlGetUint32(g.line.fd, kdGetLocks)
	locks := word | word>>24 // the kernel fills in only the first byte
	var on []string
	for bit, name := range []string{"Scroll Lock on", "Num Lock on", "Caps Lock on"} {
		if locks&(1<<bit) != 0 {
			on = append(on, name)
		}
	}
	if on == nil {
		return ""
	}
	return "Hint: " + strings.Join(on, ", ") + "\r\n\r\n"
}

func (g *getty) prompt() string {
	if class := g.stage.class; g.stage.hasClass() {
		text := "login: "
		if class.Has("lm") {
			text = g.expandBSD(class.Text("lm"))
		}
		if class.Has("co") {
			text += "\r\n"
		}
		return text
	}
	host, _, _ := strings.Cut(issue.Uname('n'), ".")
	if g.longHostname {
		host = issue.LongHostname()
	}
	if g.noHostname || host == "" || wantsPlainPrompt() {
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
