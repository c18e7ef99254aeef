// Package oldmake turns an old makefile into one that GNU make reads in the same way. It keeps
// each line in its place.
package oldmake

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

// A rule rewrites the lines that match it.
type rule struct {
	pattern     *regexp.Regexp
	replacement string
	note        string
}

var rules = [...]rule{
	{regexp.MustCompile(`^(\w+\s*=\s*|\t[-@]*)/[\w/]*bin/(cc|gcc|ld|ar|make|yacc|lex)\b`), "${1}${2}", "the tool is found through PATH"},
	{regexp.MustCompile(`^(\w+\s*=\s*|\t[-@]*)/usr/ucb/(xstr|cc)\b`), "${1}${2}", "the tool is found through PATH"},
	{regexp.MustCompile(`^\t/usr/man/manroff\b`), "\t-nroff -man", "a manual page is formatted by nroff, if that can be done"},
	{regexp.MustCompile(`^SHELL\s*=\s*\S*csh\s*$`), "", "the commands are run by sh"},
	{regexp.MustCompile(`^(PATH\s*=\s*)(.*:.*)`), "${1}$$(TTYKIT_TOOLS):${2}", "the old tools stay in PATH"},

	// The rest is the language of 4.4BSD's make, as far as the makefiles of its programs use it.
	{regexp.MustCompile(`^\.\s*include\s*<(bsd\.\w+\.mk)>`), "include $$(TTYKIT_MAKE_RULES)/${1}", "BSD's rules are stood in for"},
	{regexp.MustCompile(`^\.\s*include\s*"(.*)"`), "include ${1}", ""},
	{regexp.MustCompile(`^\.PATH\s*:`), "VPATH +=", ""},
	{regexp.MustCompile(`^\.\s*(?:if\s+defined\s*\((\w+)\)|ifdef\s+(\w+))\s*$`), "ifdef ${1}${2}", ""},
	{regexp.MustCompile(`^\.\s*(?:if\s+!\s*defined\s*\((\w+)\)|ifndef\s+(\w+))\s*$`), "ifndef ${1}${2}", ""},
	{regexp.MustCompile(`^\.\s*if\s+exists\s*\((.*)\)\s*$`), "ifneq ($$(wildcard ${1}),)", ""},
	{regexp.MustCompile(`^\.\s*if\s+\(?(\S+)\s*==\s*"?([^\s")]*)"?\)?\s*$`), "ifeq (${1},${2})", ""},
	{regexp.MustCompile(`^\.\s*if\s+\(?(\S+)\s*!=\s*"?([^\s")]*)"?\)?\s*$`), "ifneq (${1},${2})", ""},
	{regexp.MustCompile(`^\.\s*(else|endif)\b.*`), "${1}", ""},
}

var (
	ruleLine   = regexp.MustCompile(`^[^\s#=][^#=]*:($|[^=])`)
	spacedLine = regexp.MustCompile(`^ +[^\s#]`)
	definition = regexp.MustCompile(`^\s*(export\s+|override\s+)?[\w.]+\s*[:+?!]?=|^\s*(ifn?eq|ifn?def|else|endif|define|endef|-?include)\b|^ {1,3}[^#=]*:`)
)

// Adapt returns the text that GNU make is to read, and what was done to it.
func Adapt(name, text string) (string, []ctext.Note) {
	var notes []ctext.Note
	text = strings.ReplaceAll(strings.TrimPrefix(text, "\xef\xbb\xbf"), "\r\n", "\n")
	lines := strings.Split(text, "\n")
	inRule, isContinued := false, false
	for i, line := range lines {
		note := func(text string) {
			if text != "" {
				notes = append(notes, ctext.Note{File: name, Line: i + 1, Text: text})
			}
		}
		switch {
		case isContinued, strings.TrimSpace(line) == "", line[0] == '\t', line[0] == '#':
		case inRule && spacedLine.MatchString(line) && !definition.MatchString(line): // mail often turned tabs into spaces
			lines[i] = "\t" + strings.TrimLeft(line, " ")
			note("a command starts with spaces")
		default:
			inRule = ruleLine.MatchString(line)
		}
		for _, r := range rules {
			if !isContinued && r.pattern.MatchString(lines[i]) {
				lines[i] = r.pattern.ReplaceAllString(lines[i], r.replacement)
				note(r.note)
			}
		}
		isContinued = strings.HasSuffix(line, `\`)
	}
	return renamePath(spellOutHere(strings.Join(lines, "\n"))), notes
}

var (
	isHere     = regexp.MustCompile(`(?m)^(\w+)[ \t]*=[ \t]*\.[ \t]*$`)
	isOnePlace = regexp.MustCompile(`(?m)^PATH([ \t]*=[^:$\n]*)$`)
)

// spellOutHere is for a target such as $(DEST)/prog, where DEST is ".". To an old make that was not prog.
func spellOutHere(text string) string {
	return isHere.ReplaceAllStringFunc(text, func(line string) string {
		if name := isHere.FindStringSubmatch(line)[1]; name == "DEST" || name == "DESTDIR" || name == "BINDIR" {
			return name + " = $(CURDIR)"
		}
		return line
	})
}

// renamePath is for a variable PATH that says where to install. An old make did not pass it on to its commands.
func renamePath(text string) string {
	if !isOnePlace.MatchString(text) {
		return text
	}
	return strings.NewReplacer("$(PATH)", "$(PATH_)", "${PATH}", "$(PATH_)").Replace(isOnePlace.ReplaceAllString(text, "PATH_${1}"))
}

var sharesFile = regexp.MustCompile(`(?mi)^\t.*xstr\W*\s-c\b`)

// IsSerial reports whether a makefile compiles each source by way of the one file x.c, as with xstr.
func IsSerial(text string) bool { return sharesFile.MatchString(text) }

var systemFile = regexp.MustCompile(`[\s=](/(?:usr/)?(?:include|lib)/[\w./+-]+\.[hao])\b`)

// SystemFiles returns the headers and libraries of the old system that a makefile names.
func SystemFiles(text string) (paths []string) {
	for _, match := range systemFile.FindAllStringSubmatch(text, -1) {
		paths = append(paths, match[1])
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}
