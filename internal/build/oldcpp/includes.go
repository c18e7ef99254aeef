package oldcpp

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

// A systemInclude is a directive that names one of the system's headers.
type systemInclude struct {
	name     string
	from, to int // its tokens after "#include"
}

// adaptInclude leads a directive to the copy of the program's header, or else notes it as one
// of the system's. One whose name comes from a macro is left to the preprocessor.
func (f *file) adaptInclude(from, end int) error {
	name, to, isQuoted := f.headerName(from, end)
	if name == "" {
		return nil
	}
	p := f.program
	dirs := p.OwnDirs
	if isQuoted { // the old preprocessor looked beside the source, even for a header's headers
		dirs = slices.Concat([]string{filepath.Dir(f.path)}, dirs, []string{p.sourceDir})
	}
	if inSystem, ok := strings.CutPrefix(name, "/usr/include/"); ok {
		name, dirs = inSystem, nil
	}
	if path := find(name, dirs); path != "" {
		header, err := p.header(path)
		if err == nil {
			f.replace(from, to, `"`+header.copy+`"`)
		}
		return err
	}
	if find(name, p.SystemDirs) != "" {
		f.replace(from, to, "<"+name+">")
		f.includes = append(f.includes, systemInclude{name, from, to})
	} else if !isQuoted {
		f.editor.Replace(from-1, "error ")
		f.replace(from, to, ctext.Quote(whyMissing(name)))
	}
	return nil
}

func (f *file) headerName(from, end int) (name string, to int, isQuoted bool) {
	first := f.tokens[from]
	if first.Kind == ctext.String {
		return first.Text[1 : len(first.Text)-1], from + 1, true
	}
	last := slices.IndexFunc(f.tokens[from:end], func(t ctext.Token) bool { return t.Text == ">" })
	if first.Text != "<" || last < 0 || f.tokens[from+last].Line != first.Line {
		return "", 0, false
	}
	return f.source[first.End():f.tokens[from+last].Offset], from + last + 1, false
}

func (f *file) replace(from, to int, text string) {
	for i := from; i < to; i++ {
		f.editor.Replace(i, text)
		text = ""
	}
}

func find(name string, dirs []string) string {
	for _, dir := range dirs {
		path := dir + "/" + name
		if dir == "." || filepath.IsAbs(name) {
			path = name
		}
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return path
		}
	}
	return ""
}

func (p *program) header(path string) (*file, error) {
	if known := p.byPath[filepath.Clean(path)]; known != nil {
		return known, nil
	}
	if len(p.files) == maxFiles {
		return nil, fmt.Errorf("%s includes more than %d headers of its own", p.files[0].path, maxFiles)
	}
	source, err := ReadFile(path)
	if err != nil {
		return nil, err
	}
	return p.add(path, source), nil
}

func whyMissing(name string) string {
	switch dir, _, _ := strings.Cut(name, "/"); {
	case slices.Contains([]string{"curses.h", "ncurses.h", "term.h"}, name):
		return fmt.Sprintf("<%s> is missing; install the package libncurses-dev, or ncurses-devel", name)
	case slices.Contains([]string{"sys", "machine", "vax", "vaxuba", "pdp", "minix", "kvm.h", "nlist.h"}, dir):
		return fmt.Sprintf("<%s> describes the inside of an old kernel, and Linux has nothing like it. "+
			"Configure the program without that part, or if it uses nothing from the header, give it an empty one with -I", name)
	}
	return fmt.Sprintf("<%s> is missing. Install the library that it belongs to, name its directory with -I, or configure the program for another system", name)
}

// shieldSystemHeaders hides the program's macros while a system header is read. Today's headers
// use many names that the old ones left to the program.
func (p *program) shieldSystemHeaders() (err error) {
	var hide, restore strings.Builder
	for _, name := range p.shieldedMacros() {
		fmt.Fprintf(&hide, "#ifdef %s\n#pragma push_macro(\"%[1]s\")\n#undef %[1]s\n#define __ttykit_hid_%[1]s\n#endif\n", name)
		fmt.Fprintf(&restore, "#ifdef __ttykit_hid_%s\n#undef __ttykit_hid_%[1]s\n#pragma pop_macro(\"%[1]s\")\n#endif\n", name)
	}
	if hide.Len() == 0 {
		return nil
	}
	write := func(original, text string) string {
		path := p.newPath(original)
		err = errors.Join(err, os.WriteFile(path, []byte(text), 0o600))
		return `"` + path + `"`
	}
	before, after := write(p.files[0].path, hide.String()), write(p.files[0].path, restore.String())
	for _, f := range p.files {
		for _, include := range f.includes {
			place := lineDirective(f.tokens[include.from].Line, f.path)
			f.replace(include.from, include.to, write(f.path, fmt.Sprintf("#include %s\n%s#include <%s>\n#include %s\n", before, place, include.name, after)))
		}
	}
	return err
}
