//go:build unix

package tools

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/ttykit/ttykit/internal/build/oldcpp"
	"github.com/ttykit/ttykit/internal/build/oldmake"
)

const maxMakeLevel = 50

// make runs GNU make with our rules, and on a copy of a makefile that it could not read.
func (b Build) make(_ string, args []string) error {
	path, err := b.systemTool("make", "gmake", "make")
	if err != nil {
		return err
	}
	if level, _ := strconv.Atoi(os.Getenv("MAKELEVEL")); level > maxMakeLevel {
		return fmt.Errorf("make has started itself %d times over; a rule probably needs its own target", maxMakeLevel)
	}
	rest, makefiles, dir := parseMakeArgs(args)
	temporary, err := os.MkdirTemp("", "ttykit-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(temporary) }()
	rules := filepath.Join(b.Dir, "make")
	flags := []string{"-f", filepath.Join(rules, "old.mk")}
	if b.System.Name == "minix" {
		flags = append(flags, "-f", filepath.Join(rules, "minix.mk"))
	}
	for _, makefile := range makefiles {
		more, err := b.adaptMakefile(makefile, dir, temporary)
		if err != nil {
			return err
		}
		flags = append(flags, more...)
	}
	if err := errors.Join(os.Setenv("TTYKIT_MAKE_RULES", strings.ReplaceAll(rules, " ", `\ `)), os.Setenv("TTYKIT_TOOLS", b.ToolDir)); err != nil {
		return err
	}
	return RunInForeground(&exec.Cmd{Path: path, Args: slices.Concat([]string{"make"}, flags, rest)})
}

// parseMakeArgs takes out the makefiles. dir is where make will look for them.
func parseMakeArgs(args []string) (rest, makefiles []string, dir string) {
	for i := 0; i < len(args); i++ {
		flag, value, hasValue := strings.Cut(args[i], "=")
		if !strings.HasPrefix(flag, "--") {
			flag, value, hasValue = args[i][:min(2, len(args[i]))], args[i][min(2, len(args[i])):], len(args[i]) > 2
		}
		isFile, isDir := flag == "-f" || flag == "--file" || flag == "--makefile", flag == "-C" || flag == "--directory"
		if (isFile || isDir) && !hasValue && i+1 < len(args) {
			i++
			value = args[i]
		}
		switch {
		case isFile:
			makefiles = append(makefiles, value)
		case isDir:
			rest, dir = append(rest, "-C", value), within(dir, value)
		default:
			rest = append(rest, args[i])
		}
	}
	usual := []string{"GNUmakefile", "makefile", "Makefile"}
	if i := slices.IndexFunc(usual, func(name string) bool { return exists(within(dir, name)) }); i >= 0 && len(makefiles) == 0 {
		makefiles = usual[i : i+1]
	}
	return rest, makefiles, dir
}

func within(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// adaptMakefile returns the flags that have make read it.
func (b Build) adaptMakefile(name, dir, temporary string) ([]string, error) {
	if name == "-" || !exists(within(dir, name)) { // which make will read, or complain of
		return []string{"-f", name}, nil
	}
	text, err := oldcpp.ReadFile(within(dir, name))
	if err != nil {
		return nil, err
	}
	adapted, notes := oldmake.Adapt(name, text)
	var flags []string
	for _, path := range oldmake.SystemFiles(text) { // which would otherwise have everything made again each time
		if !exists(path) {
			flags = append(flags, "--assume-old="+path)
		}
	}
	if oldmake.IsSerial(text) {
		flags = append(flags, "-f", filepath.Join(b.Dir, "make", "serial.mk"))
	}
	if adapted != text {
		name = filepath.Join(temporary, filepath.Base(name))
		err = os.WriteFile(name, []byte(adapted), 0o600)
	}
	if err == nil {
		err = b.tell(notes)
	}
	return append(flags, "-f", name), err
}

// RunInForeground runs a command on our standard descriptors, and gives it the signals that would
// end us. Those from the keyboard reach it by themselves.
func RunInForeground(cmd *exec.Cmd) error {
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	signals := catchUnlessIgnored(syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM, syscall.SIGHUP)
	if err := cmd.Start(); err != nil {
		return err
	}
	go func() {
		for sig := range signals {
			if sig == syscall.SIGTERM {
				_ = cmd.Process.Signal(sig)
			}
		}
	}()
	return cmd.Wait()
}
