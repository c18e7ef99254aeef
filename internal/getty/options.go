//go:build linux

package getty

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/ttykit/ttykit/internal/getty/loginname"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/internal/text/textfile"
	"github.com/ttykit/ttykit/pkg/ldisc"
)

// options is the command line. Each flag's meaning is in its help text.
type options struct {
	args []string
	// task is what is to be done, and serves says whether that is to serve a line.
	task   func(*options) error
	serves bool

	// doubts are the mistakes that need not keep anybody from logging in. They are
	// warnings on a line that is served, and errors under --check.
	doubts []error

	line, term string
	speeds     []uint32 // 0 is the line's own

	gettytab, class, dialectName, localLine, initString               string
	flowControl, noReset, eightBits, detectCase, keepBaud, fixedSpeed bool
	extractBaud, waitCR, hangup, waitDevice, shareLine, querySize     bool
	sttyWords                                                         []string
	speedIdleSeconds, delaySeconds, timeoutSeconds                    uint

	issueFiles, eraseChars, killChars                                          string
	noIssue, noClear, noNewline, noHints, noHostname, longHostname, loginPause bool

	autologin, loginProgram, loginOptions, nologinMessage, host, chroot, chdir string
	skipLogin, remote, keepTerm                                                bool
	nice                                                                       int

	check, showIssue, reload, listSpeeds, version bool

	// behindDialect says that another getty relays servedLine to our stdin.
	behindDialect bool
	servedLine    string

	hasDialect bool
	dialect    ldisc.Dialect
	stty       words.Script
	delay      time.Duration
}

func seconds(n uint) time.Duration { return time.Duration(min(n, 1<<31)) * time.Second }

func (o *options) doubt(err error) { o.doubts = append(o.doubts, err) }

// complete takes the operands and the credentials, and checks the whole.
func (o *options) complete(flags *pflag.FlagSet, operands []string) (err error) {
	applyCredentials(flags)
	o.behindDialect = flags.Changed(behindDialectFlag)
	if err := o.takeOperands(operands); err != nil {
		return err
	}
	o.delay, o.localLine = seconds(o.delaySeconds), strings.TrimPrefix(o.localLine, "=")
	if !slices.Contains([]string{"always", "never", "auto"}, o.localLine) {
		return fmt.Errorf("--local-line is always, never or auto, not %q", o.localLine)
	}
	if err := loginname.Check(o.autologin); errors.Is(err, loginname.ErrOption) {
		return fmt.Errorf("--autologin %q: %w", o.autologin, err)
	} else if err != nil {
		o.doubt(fmt.Errorf("--autologin %q: %w", o.autologin, err))
	}
	if strings.HasPrefix(o.host, "-") {
		o.doubt(fmt.Errorf("ignoring --host %q: a host's name cannot start with '-'", o.host))
		o.host = ""
	}
	if o.shareLine && o.line == "-" {
		return errors.New("--share-line needs the line by name: as standard input, it is open and held already")
	}
	o.hasDialect = flags.Changed("dialect")
	if o.hasDialect {
		o.dialect, err = ldisc.ParseDialect(o.dialectName)
		if err != nil {
			return err
		}
	}
	o.stty, err = words.ParseOption("--stty", o.dialect, strings.Join(o.sttyWords, " "))
	if err != nil {
		return err
	}
	switch {
	case o.version:
		o.task = showVersion
	case o.listSpeeds:
		o.task = listSpeeds
	case o.reload:
		o.task = askForReload
	case o.showIssue:
		o.task = showIssue
	case o.check:
		o.task = check
	case o.line == "":
		return errors.New("no line given")
	default:
		o.task, o.serves = serve, true
	}
	return nil
}

// applyCredentials lets systemd's credentials stand in for flags that are not given.
func applyCredentials(flags *pflag.FlagSet) {
	dir := os.Getenv("CREDENTIALS_DIRECTORY")
	if dir == "" {
		return
	}
	for _, name := range []string{"autologin", "delay", "nice", "hangup", "noclear", "nohints", "nohostname", "noissue"} {
		text, err := textfile.Read(filepath.Join(dir, "agetty."+name), 4<<10)
		if os.IsNotExist(err) || flags.Changed(name) {
			continue
		}
		flag := flags.Lookup(name)
		text = strings.TrimSpace(text)
		if flag.Value.Type() == "bool" {
			text = systemdBoolean(text)
		}
		if err == nil {
			err = flags.Set(name, text)
		}
		if err != nil { // a bad credential must not leave a machine without a console
			_ = flags.Set(name, flag.DefValue)
			warn(fmt.Sprintf("ignoring the credential agetty.%s: %v", name, err))
		}
	}
}

func systemdBoolean(text string) string {
	if i := slices.Index(strings.Fields("y yes on enable n no off disable"), strings.ToLower(text)); i >= 0 {
		return strconv.FormatBool(i < 4)
	}
	return strings.ToLower(text)
}
