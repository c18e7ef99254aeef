//go:build unix

package tools

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
)

// ar takes the old key letters. "u" alone meant to replace, "l" chose a place for temporary files,
// and MINIX's "a" meant to add.
func (b Build) ar(name string, args []string) error {
	path, err := b.systemTool("binutils", "ar")
	if err != nil {
		return err
	}
	if len(args) > 0 && !strings.HasPrefix(args[0], "--") {
		key := strings.ReplaceAll(args[0], "l", "")
		if !strings.ContainsAny(key, "dmpqrtx") && strings.ContainsAny(key, "ua") {
			key = strings.ReplaceAll(key, "a", "") + "r"
		}
		if strings.ContainsAny(key, "qr") { // "u" needs the members' dates
			key += "U"
		}
		args = append([]string{key}, args[1:]...)
	}
	return become(path, name, args)
}

// xstr gathered a program's strings in xs.c, so that processes could share them. This one
// leaves them where they are: it copies a source to x.c, and makes an xs.c that is empty.
func (b Build) xstr(_ string, args []string) error {
	for _, arg := range args {
		if arg != "-" && strings.HasPrefix(arg, "-") {
			continue
		}
		source, err := readSource(arg)
		if err == nil {
			err = os.WriteFile("x.c", []byte(source), 0o666)
		}
		if err != nil {
			return err
		}
	}
	list, err := os.OpenFile("strings", os.O_WRONLY|os.O_CREATE, 0o666)
	if err == nil {
		err = list.Close()
	}
	if slices.Contains(args, "-c") {
		return err
	}
	return errors.Join(err, os.WriteFile("xs.c", nil, 0o666))
}

// lorder lists objects for tsort. Any order will do, since today's archives have an index.
func (b Build) lorder(_ string, objects []string) (err error) {
	for _, object := range objects {
		_, printErr := fmt.Println(object, object)
		err = errors.Join(err, printErr)
	}
	return err
}

// chmem set the size of a MINIX program's stack, which on Linux grows by itself.
func (b Build) chmem(_ string, args []string) error {
	for _, program := range args[min(1, len(args)):] {
		if _, err := os.Stat(program); err != nil {
			return err
		}
	}
	return nil
}

// install does the same for MINIX's "install -S SIZE", and is otherwise the system's.
func (b Build) install(name string, args []string) error {
	if i := slices.Index(args, "-S"); i >= 0 && i+1 < len(args) && b.System.Name == "minix" {
		args = slices.Delete(args, i, i+2)
		if len(args) == 1 {
			return b.chmem(name, []string{"", args[0]})
		}
	}
	path, err := b.systemTool("coreutils", "install")
	if err != nil {
		return err
	}
	return become(path, name, args)
}

// generator runs the yacc or lex that is most like the old one.
func (b Build) generator(name string, args []string) error {
	if name == "yacc" {
		path, err := b.systemTool("byacc", "byacc", "yacc")
		if err != nil {
			return err
		}
		return become(path, name, args)
	}
	path, err := b.systemTool("flex", "flex")
	if err != nil {
		return err
	}
	return become(path, "flex", append([]string{"-l"}, args...))
}
