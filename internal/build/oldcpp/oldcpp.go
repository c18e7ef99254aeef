// Package oldcpp prepares old source for today's preprocessor. It writes a copy of a source
// file and of each of the program's own headers, in which the old habits mean what they did.
// Each copy has the lines of its original, and names that in a #line.
package oldcpp

import (
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

// The limits on what one source file may bring in.
const (
	MaxFileSize = 32 << 20
	maxFiles    = 4096
)

// Options say where the headers are, and where the copies go.
type Options struct {
	// OwnDirs are the program's -I directories, and SystemDirs the system's and ours.
	OwnDirs, SystemDirs []string
	// Defined lists the macros of the command line.
	Defined []string
	// Into is an empty directory.
	Into string
}

// A Result is what [Prepare] has done.
type Result struct {
	// Path is that of the source's copy.
	Path string
	// IsANSI says that the source has something that only ANSI C has.
	IsANSI bool
	Notes  []ctext.Note
	// originals gives, for each copy, the file that it stands for.
	originals map[string]string
}

// NameOriginals takes the copies' names out of the preprocessor's line markers.
func (r Result) NameOriginals(preprocessed string) string {
	var out strings.Builder
	out.Grow(len(preprocessed))
	for line := range strings.Lines(preprocessed) {
		if from, to := strings.IndexByte(line, '"'), strings.LastIndexByte(line, '"'); line[0] == '#' && from < to {
			path, _ := strconv.Unquote(line[from : to+1])
			if original, found := r.originals[path]; found {
				line = line[:from] + ctext.Quote(original) + line[to+1:]
			}
		}
		out.WriteString(line)
	}
	return out.String()
}

// A program is one source file and its headers.
type program struct {
	Options
	Result
	sourceDir string
	files     []*file
	byPath    map[string]*file
	macros    map[string]bool // the names that it defines
}

type file struct {
	program    *program
	path, copy string
	source     string
	tokens     []ctext.Token
	editor     *ctext.Editor
	includes   []systemInclude
}

// Prepare copies the source, whose name is path.
func Prepare(path, source string, o Options) (Result, error) {
	p := &program{Options: o, sourceDir: filepath.Dir(path), byPath: map[string]*file{}, macros: map[string]bool{}}
	p.originals = map[string]string{}
	for _, name := range o.Defined {
		p.macros[name] = true
	}
	main := p.add(path, source)
	p.Path, p.IsANSI = main.copy, looksLikeANSI(main.tokens)
	for i := 0; i < len(p.files); i++ { // which grows
		if err := p.files[i].adaptDirectives(); err != nil {
			return p.Result, err
		}
	}
	if err := p.shieldSystemHeaders(); err != nil {
		return p.Result, err
	}
	for _, f := range p.files {
		if err := os.WriteFile(f.copy, []byte(lineDirective(1, f.path)+f.editor.String()), 0o600); err != nil {
			return p.Result, err
		}
	}
	return p.Result, nil
}

func lineDirective(line int, path string) string {
	return fmt.Sprintf("#line %d %s\n", line, ctext.Quote(path))
}

// add drops a byte order mark, and the ^Z with which DOS ended a file.
func (p *program) add(path, source string) *file {
	source = strings.TrimRight(strings.TrimPrefix(source, "\xef\xbb\xbf"), "\x1a")
	f := &file{program: p, path: path, copy: p.newPath(path), source: source, tokens: ctext.Scan(source)}
	f.editor = ctext.NewEditor(source, f.tokens)
	p.files, p.byPath[filepath.Clean(path)] = append(p.files, f), f
	return f
}

func (p *program) newPath(original string) string {
	path := filepath.Join(p.Into, fmt.Sprint(len(p.originals), ".c"))
	p.originals[path] = original
	return path
}

// Read returns a source, unless that is too large.
func Read(name string, r io.Reader) (string, error) {
	text, err := io.ReadAll(io.LimitReader(r, MaxFileSize+1))
	if len(text) > MaxFileSize {
		return "", fmt.Errorf("%s is larger than %d MiB", name, MaxFileSize>>20)
	}
	return string(text), err
}

// ReadFile is Read for a path.
func ReadFile(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	return Read(path, f)
}

// adaptDirectives goes through all of them, since it cannot know which conditions hold.
func (f *file) adaptDirectives() error {
	for i := 0; i < len(f.tokens); {
		end := ctext.LineEnd(f.tokens, i)
		switch {
		case f.tokens[i].Text != "#" || end < i+3:
		case f.tokens[i+1].Text == "define":
			f.program.macros[f.tokens[i+2].Text] = true
			f.adaptDefinition(i+2, end)
		case end == i+3 && strings.HasPrefix(f.tokens[i+1].Text, "if"):
			f.adaptCondition(i + 1)
		case f.tokens[i+1].Text == "include":
			if err := f.adaptInclude(i+2, end); err != nil {
				return err
			}
		}
		i = end
	}
	return nil
}

func (f *file) note(token int, format string, words ...string) {
	f.program.Notes = append(f.program.Notes, ctext.Note{File: f.path, Line: f.tokens[token].Line, Text: ctext.Fill(format, words...)})
}

// shieldedMacros returns the program's macros that could be names in a system header, such as
// void, index or size_t. Those in capitals, or with a leading underscore, may be meant for it.
func (p *program) shieldedMacros() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(p.macros)), func(name string) bool {
		return name == strings.ToUpper(name) || name[0] == '_' || name == "defined" || ctext.NameSize(name) < len(name)
	})
}
