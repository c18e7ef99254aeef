//go:build unix

package tools

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/ttykit/ttykit/internal/build/ctext"
	"github.com/ttykit/ttykit/internal/build/oldc"
	"github.com/ttykit/ttykit/internal/build/oldcpp"
)

// A compilation is one run of cc. Each source goes this way, in a temporary directory:
//
//	oldcpp --> the system's preprocessor --> oldc --> the system's compiler
type compilation struct {
	Build
	ccArgs
	dir string
}

func (b Build) cc(_ string, args []string) (err error) {
	c := compilation{Build: b}
	c.ccArgs, err = parseCCArgs(args)
	if err != nil {
		return err
	}
	if err := b.Leave(); err != nil { // the compiler needs the system's ld
		return err
	}
	if other := map[int]string{32: "-m64", 64: "-m32"}[b.Compiler.PointerBits]; c.has(other) {
		return fmt.Errorf("%s cannot change the width of this build; see ttykit-build --bits", other)
	}
	if len(c.inputs) == 0 { // it is asked for its version, or the like
		return b.Compiler.Cmd(args...).Run()
	}
	c.dir, err = makeTemporaryDir(b.Dir)
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(c.dir) }()
	err = c.run()
	return cmp.Or(err, b.tell(c.notes))
}

// makeTemporaryDir returns a directory that is removed if a signal ends this process.
func makeTemporaryDir(otherwiseIn string) (string, error) {
	in, err := filepath.Abs(os.TempDir())
	if err != nil || strings.ContainsAny(in, "\"\n") { // which an #include cannot name
		in = otherwiseIn
	}
	dir, err := os.MkdirTemp(in, "ttykit-")
	signals := catchUnlessIgnored(syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		sig := <-signals
		_ = os.RemoveAll(dir)
		signal.Reset(sig)
		if self, err := os.FindProcess(os.Getpid()); err == nil {
			_ = self.Signal(sig)
		}
	}()
	return dir, err
}

func (c *compilation) run() (err error) {
	var others []string
	for i, in := range c.inputs {
		if !in.isSource {
			others = append(others, in.text)
			continue
		}
		object, sourceErr := c.source(in.text, filepath.Join(c.dir, fmt.Sprint(i)))
		others, err = append(others, object), cmp.Or(err, sourceErr)
	}
	switch {
	case err != nil:
		return err
	case c.stage == linking:
		return c.link(others)
	}
	others = slices.DeleteFunc(others, func(text string) bool {
		return text == "" || strings.HasPrefix(text, "-l") || strings.HasPrefix(text, "-L")
	})
	if !slices.ContainsFunc(others, func(text string) bool { return !strings.HasPrefix(text, "-") }) {
		return nil
	}
	if c.output != "" {
		others = append(others, "-o", c.output)
	}
	return c.Compiler.Cmd(slices.Concat(c.forAll, c.forPreprocessor, []string{string(c.stage)}, others)...).Run() // assembly language, or C++
}

// source takes one file as far as it is to go. If that is to the linker, it returns the object.
func (c *compilation) source(path, dir string) (object string, _ error) {
	if err := c.listNeeds(path); err != nil || c.stage == listingNeeds {
		return "", err
	}
	text, isANSI, err := c.preprocess(path, dir)
	if err != nil {
		return "", err
	}
	switch c.stage {
	case preprocessing:
		return "", writeOutput(c.output, oldc.FinishPreprocessing(text))
	case toIFile:
		return "", writeOutput(c.outputFor(path, ".i"), oldc.FinishPreprocessing(text))
	}
	text, notes := oldc.Adapt(text, oldc.Options{WidePointers: c.Compiler.PointerBits > 32, ReadsNull: !isANSI})
	adapted := filepath.Join(dir, stem(path)+".i")
	if err := errors.Join(c.tell(notes), os.WriteFile(adapted, []byte(text), 0o600)); err != nil {
		return "", err
	}
	step, output := compiling, c.outputFor(path, ".o")
	switch c.stage {
	case linking:
		output = filepath.Join(dir, stem(path)+".o")
		object = output
	case toAssembly:
		step, output = toAssembly, c.outputFor(path, ".s")
	}
	return object, c.Compiler.Cmd(slices.Concat(c.Compiler.LanguageFlags(), c.forAll, []string{string(step), "-o", output, adapted})...).Run()
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func (c *compilation) outputFor(source, suffix string) string {
	return cmp.Or(c.output, "./"+stem(source)+suffix)
}

func writeOutput(path, text string) error {
	if path != "" && path != "-" {
		return os.WriteFile(path, []byte(text), 0o666)
	}
	_, err := os.Stdout.WriteString(text)
	return err
}

// preprocessorFlags put the program's directories behind the system's for <names>. oldcpp has
// resolved the program's own, and a system header must not get one of them by its name.
func (c *compilation) preprocessorFlags(source string) []string {
	flags := slices.Concat(c.Compiler.LanguageFlags(), c.PreprocessorFlags(), c.forAll, c.forPreprocessor, []string{"-iquote", filepath.Dir(source)})
	for _, dir := range c.ownDirs {
		flags = append(flags, "-idirafter", dir)
	}
	return flags
}

func (c *compilation) preprocess(path, dir string) (text string, isANSI bool, _ error) {
	source, err := readSource(path)
	if err == nil {
		err = os.Mkdir(dir, 0o700)
	}
	if err != nil {
		return "", false, err
	}
	prepared, err := oldcpp.Prepare(path, source, oldcpp.Options{OwnDirs: c.ownDirs, SystemDirs: c.systemDirs(), Defined: c.defined, Into: dir})
	if err != nil {
		return "", false, err
	}
	c.notes = append(c.notes, prepared.Notes...)
	var out bytes.Buffer
	cmd := c.Compiler.Cmd(append(c.preprocessorFlags(path), "-E", prepared.Path)...)
	cmd.Stdout = &out
	err = cmd.Run()
	return prepared.NameOriginals(out.String()), prepared.IsANSI, err
}

func (c *compilation) systemDirs() []string {
	dirs := slices.Concat(c.HeaderDirs(), c.Compiler.SystemDirs)
	for i, flag := range c.forPreprocessor {
		if (flag == "-isystem" || flag == "-idirafter") && i+1 < len(c.forPreprocessor) {
			dirs = append(dirs, c.forPreprocessor[i+1])
		}
	}
	for _, variable := range [...]string{"CPATH", "C_INCLUDE_PATH"} {
		dirs = append(dirs, filepath.SplitList(os.Getenv(variable))...)
	}
	return dirs
}

func readSource(path string) (string, error) {
	if path == "-" {
		return oldcpp.Read("the standard input", os.Stdin)
	}
	return oldcpp.ReadFile(path)
}

// listNeeds serves -M and its kin. It goes by the original files, which the list is to name.
func (c *compilation) listNeeds(source string) error {
	flags := slices.Clone(c.forDependencies)
	if i := slices.IndexFunc(flags, func(flag string) bool { return flag == "-MD" || flag == "-MMD" }); i >= 0 {
		object := filepath.Clean(c.outputFor(source, ".o"))
		flags[i] = strings.TrimSuffix(flags[i], "D")
		if !slices.Contains(flags, "-MF") {
			flags = append(flags, "-MF", strings.TrimSuffix(object, filepath.Ext(object))+".d")
		}
		if !slices.Contains(flags, "-MT") && !slices.Contains(flags, "-MQ") {
			flags = append(flags, "-MQ", object)
		}
	} else if c.stage != listingNeeds {
		return nil
	} else if c.output != "" {
		flags = append(flags, "-o", c.output)
	}
	for _, dir := range c.ownDirs {
		flags = append(flags, "-I", dir)
	}
	return c.Compiler.Cmd(slices.Concat(c.PreprocessorFlags(), []string{"-w"}, c.forAll, c.forPreprocessor, flags, []string{source})...).Run()
}

func (c *compilation) note(text string) {
	c.notes = append(c.notes, ctext.Note{File: "cc", Text: text})
}
