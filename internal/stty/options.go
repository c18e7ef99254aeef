//go:build linux

package stty

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/internal/text/spelling"
	"github.com/ttykit/ttykit/internal/text/textfile"
	"github.com/ttykit/ttykit/pkg/ldisc"
)

// A style is what is printed, named by its option.
type style string

const (
	styleChanged    style = ""
	styleAll        style = "all"
	styleSave       style = "save"
	styleEverything style = "everything"
	styleJSON       style = "json"
	styleExplain    style = "explain"
	styleModem      style = "modem"
	styleWatch      style = "watch"
	styleList       style = "list"
	styleHelp       style = "help"
	styleVersion    style = "version"
)

// An Option is one of stty's options.
type Option struct {
	Short string // its letters
	Long  string
	Value string // what kind of argument it takes, if any
	Help  string
}

// Options lists stty's options, for parsing, the help and completion.
var Options = [...]Option{
	{"a", "all", "", "print all settings"},
	{"g", "save", "", "print all settings as one word that restores them"},
	{"e", "everything", "", "print all settings in BSD's columns"},
	{"", "json", "", "print all settings as an object that restores them"},
	{"", "explain", "", "say in plain words what differs from sane"},
	{"Ff", "file", "DEVICE", "use DEVICE instead of standard input"},
	{"", "dialect", "NAME", "the meanings and reports of linux, bsd, v7 or minix"},
	{"", "load", "FILE", "apply the settings in FILE: saved ones, or words"},
	{"", "dry-run", "", "print what would change, and change nothing"},
	{"", "modem", "", "print the modem lines"},
	{"", "watch", "", "print the modem lines each time they change"},
	{"", "list", "", "list the serial ports without opening them"},
	{"", "help", "", "print this help"},
	{"", "version", "", "print the version"},
}

const loadLimit = 64 << 10

type options struct {
	style   style
	device  *string
	dialect ldisc.Dialect
	dryRun  bool
	script  words.Script

	rest     []string // the arguments that have not been looked at
	operands []string
}

// parseOptions understands the whole command line. Options and words may be
// mixed, and an argument such as -echo is a word.
func parseOptions(args []string) (*options, error) {
	o := &options{rest: args}
	for optionsOver := false; len(o.rest) > 0; {
		var err error
		arg := o.next()
		switch {
		case optionsOver || len(arg) < 2 || arg[0] != '-':
			o.addOperand(arg)
		case arg == "--":
			optionsOver = true
		case arg[1] == '-':
			err = o.parseLong(arg[2:])
		case isCluster(arg):
			err = o.parseCluster(arg[1:])
		default:
			o.addOperand(arg)
		}
		if err != nil || o.style == styleHelp || o.style == styleVersion {
			return o, err
		}
	}
	return o, o.parseScript()
}

func (o *options) next() (arg string) {
	arg, o.rest = o.rest[0], o.rest[1:]
	return arg
}

func (o *options) addOperand(arg string) {
	o.operands = append(o.operands, arg)
	if words.TakesValue(arg) && len(o.rest) > 0 {
		o.operands = append(o.operands, o.next())
	}
}

// isCluster reports whether arg is a group of short options, such as -aF/dev/tty,
// rather than a setting. Only a path may be joined to -f, so that a misspelt -flow
// is not taken for a device.
func isCluster(arg string) bool {
	rest := strings.TrimLeft(arg[1:], "age")
	return rest == "" || rest == "f" || rest[0] == 'F' || strings.HasPrefix(rest, "f/") || strings.HasPrefix(rest, "f.")
}

func (o *options) parseCluster(letters string) error {
	for i, letter := range letters {
		at := slices.IndexFunc(Options[:], func(opt Option) bool { return strings.ContainsRune(opt.Short, letter) })
		if opt := Options[at]; opt.Value != "" {
			return o.applyOption(opt, "-"+string(letter), letters[i+1:], i+1 < len(letters))
		} else if err := o.applyOption(opt, "", "", false); err != nil {
			return err
		}
	}
	return nil
}

// parseLong parses a long option without its dashes. It accepts any abbreviation
// that fits just one option.
func (o *options) parseLong(arg string) error {
	name, value, hasValue := strings.Cut(arg, "=")
	var fits []Option
	var names []string
	for _, opt := range Options {
		names = append(names, "--"+opt.Long)
		if strings.HasPrefix(opt.Long, name) {
			fits = append(fits, opt)
		}
	}
	switch {
	case len(fits) == 0:
		return fmt.Errorf("unknown option '--%s'%s", name, spelling.Hint("--"+name, names))
	case len(fits) > 1:
		return fmt.Errorf("'--%s' could be --%s or --%s", name, fits[0].Long, fits[1].Long)
	case hasValue && fits[0].Value == "":
		return fmt.Errorf("--%s takes no argument", fits[0].Long)
	}
	return o.applyOption(fits[0], "--"+fits[0].Long, value, hasValue)
}

func (o *options) applyOption(opt Option, spelt, value string, hasValue bool) (err error) {
	if opt.Value != "" && !hasValue {
		if len(o.rest) == 0 {
			return fmt.Errorf("%s needs a %s", spelt, opt.Value)
		}
		value = o.next()
	}
	switch asked := style(opt.Long); {
	case opt.Long == "file" && o.device != nil:
		return errors.New("only one device may be specified")
	case opt.Long == "file":
		o.device = &value
	case opt.Long == "dialect":
		o.dialect, err = ldisc.ParseDialect(value)
	case opt.Long == "load":
		return o.load(value)
	case opt.Long == "dry-run":
		o.dryRun = true
	case asked == styleModem && o.style == styleWatch:
	case o.style == styleChanged, o.style == asked, asked == styleHelp, asked == styleVersion,
		asked == styleWatch && o.style == styleModem:
		o.style = asked
	default:
		return fmt.Errorf("the output styles --%s and --%s are mutually exclusive", o.style, asked)
	}
	return err
}

func (o *options) load(path string) error {
	text, err := textfile.Read(path, loadLimit)
	if err != nil {
		return err
	}
	loaded := words.Split(text)
	if len(loaded) == 0 {
		return fmt.Errorf("%s holds no settings", path)
	}
	o.operands = append(o.operands, loaded...)
	return nil
}

func (o *options) parseScript() (err error) {
	if !slices.ContainsFunc(o.operands, func(arg string) bool { return arg != "drain" && arg != "-drain" }) {
		return nil
	}
	// BSD's stty takes settings after -a or -g: it prints, and then applies them.
	bsdCombines := o.dialect == ldisc.BSD && (o.style == styleAll || o.style == styleSave)
	mayCombine := bsdCombines || o.style == styleChanged || o.style == styleEverything || o.style == styleModem || o.style == styleWatch
	o.script, err = words.Parse(o.dialect, o.operands)
	if err == nil && !mayCombine {
		return errors.New("when specifying an output style, modes may not be set")
	}
	return err
}
