//go:build unix

package tools

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

// A stage is how far a compiler is asked to go. Each is the flag that asks for it.
type stage string

const (
	linking       stage = ""
	compiling     stage = "-c"
	toAssembly    stage = "-S"
	preprocessing stage = "-E"
	toIFile       stage = "-P" // the old compilers' way to preprocess x.c into x.i
	listingNeeds  stage = "-M"
)

// ccArgs are the arguments of cc, sorted by the step that needs them.
type ccArgs struct {
	stage  stage
	output string

	ownDirs, defined []string
	forPreprocessor  []string
	forDependencies  []string
	forAll           []string
	// inputs are the sources, objects and libraries, and the linker's flags, in their order.
	inputs []input
	notes  []ctext.Note
}

type input struct {
	text     string
	isSource bool // of C
}

// Most old flags chose a memory model, a kind of executable or a compiler's pass. They mean nothing
// now, or something else. So only today's flags are passed on, apart from those that would undo our
// own. The optimizer is among those, since it assumes that a program keeps to the standard.
var (
	todaysFlag = regexp.MustCompile(`^-(g([0-3]|gdb\d?|dwarf.*)?|[fmW][a-z][\w=+.,/-]{2,}|m\d\d|std=.*|[srvp]|pg|pipe|pthread|static.*|shared|` +
		`rdynamic|nostd.*|nodefaultlibs|nostartfiles|-.+|print-.*|dump.*|B.*/.*)$`)
	unwantedFlag = regexp.MustCompile(`^-(Werror.*|f(writable-strings|float|switch|soft|single|strength-reduce|combine-regs|pie|PIE|no-common|` +
		`pcc-struct-return|delayed-branch)|mpreferred-stack-boundary.*|LIB|LARGE|undef)$`)
)

// flagsWithValue take the next argument, unless their value is joined to them.
var flagsWithValue = []string{
	"-o", "-I", "-D", "-U", "-L", "-l", "-u", "-x", "-MF", "-MT", "-MQ", "-include", "-imacros", "-isystem", "-iquote", "-idirafter", "-Xlinker",
}

func parseCCArgs(args []string) (a ccArgs, _ error) {
	language := ""
	for i := 0; i < len(args); i++ {
		flag, value := splitFlag(args[i])
		standsAlone := slices.Contains([]string{"-D", "-I", "-x"}, flag) && (i+1 == len(args) || strings.HasPrefix(args[i+1], "-"))
		if value == "" && slices.Contains(flagsWithValue, flag) && !standsAlone {
			i++
			if i == len(args) {
				return a, fmt.Errorf("%s needs a value", flag)
			}
			value = args[i]
		}
		switch {
		case flag == "-x" && value != "":
			language = value
		case flag == "-" || !strings.HasPrefix(flag, "-"):
			a.addFile(flag, language)
		case value != "":
			a.addValue(flag, value)
		case args[i] == "-F" && i+1 < len(args) && strings.Trim(args[i+1], "0123456789abcdef") == "": // Xenix's size of the stack
			i++
		default:
			a.addFlag(flag)
		}
	}
	return a, nil
}

func splitFlag(arg string) (flag, value string) {
	if unwantedFlag.MatchString(arg) {
		return arg, ""
	}
	for _, flag := range flagsWithValue {
		if value, found := strings.CutPrefix(arg, flag); found {
			return flag, value
		}
	}
	return arg, ""
}

func (a *ccArgs) addFile(path, language string) {
	isSource := language == "c" || ((language == "" || language == "none") && (path == "-" || slices.Contains([]string{".c", ".i"}, filepath.Ext(path))))
	if !isSource && language != "" {
		a.inputs = append(a.inputs, input{text: "-x" + language}, input{text: path}, input{text: "-xnone"})
	} else {
		a.inputs = append(a.inputs, input{path, isSource})
	}
}

func (a *ccArgs) addValue(flag, value string) {
	switch flag {
	case "-o":
		a.output = value
	case "-I", "-iquote":
		a.addDir(value)
	case "-D":
		a.defined = append(a.defined, value[:ctext.NameSize(value)])
		a.forPreprocessor = append(a.forPreprocessor, flag+value)
	case "-MF", "-MT", "-MQ":
		a.forDependencies = append(a.forDependencies, flag, value)
	case "-L", "-l":
		a.inputs = append(a.inputs, input{text: flag + value})
	case "-u", "-Xlinker":
		a.inputs = append(a.inputs, input{text: flag}, input{text: value})
	default:
		a.forPreprocessor = append(a.forPreprocessor, flag, value)
	}
}

// addDir knows that the system's own directory must stay behind ours.
func (a *ccArgs) addDir(dir string) {
	switch clean := filepath.Clean(dir); {
	case clean == "/usr/include", dir == "-":
	case strings.HasPrefix(clean, "/usr/include/"):
		a.forPreprocessor = append(a.forPreprocessor, "-idirafter", dir)
	default:
		a.ownDirs = append(a.ownDirs, dir)
	}
}

func (a *ccArgs) addFlag(flag string) {
	switch {
	case flag == "-E", flag == "-S", flag == "-c" && a.stage == linking, flag == "-P" && a.stage == linking:
		if a.stage == toIFile {
			a.forPreprocessor = append(a.forPreprocessor, "-P")
		}
		a.stage = stage(flag)
	case flag == "-c":
	case flag == "-M", flag == "-MM":
		a.stage, a.forDependencies = listingNeeds, append(a.forDependencies, flag)
	case slices.Contains([]string{"-MD", "-MMD", "-MP", "-MG"}, flag):
		a.forDependencies = append(a.forDependencies, flag)
	case slices.Contains([]string{"-P", "-C", "-dM", "-H", "-nostdinc"}, flag), strings.HasPrefix(flag, "-Wp,"):
		a.forPreprocessor = append(a.forPreprocessor, flag)
	case strings.HasPrefix(flag, "-Wl,"):
		a.inputs = append(a.inputs, input{text: flag})
	case todaysFlag.MatchString(flag) && !unwantedFlag.MatchString(flag):
		a.forAll = append(a.forAll, flag)
	default:
		a.notes = append(a.notes, ctext.Note{File: "cc", Text: flag + " is left out"})
	}
}

func (a *ccArgs) has(flags ...string) bool {
	return slices.ContainsFunc(a.forAll, func(flag string) bool { return slices.Contains(flags, flag) })
}
