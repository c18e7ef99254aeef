package oldc

// These rules know particular names of the C library.

import (
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

// useBuiltIn is for the names that are no longer plain symbols. It reports whether it has dealt
// with the entity.
func (p *parser) useBuiltIn(e *entity) bool {
	own := e.ownDefinition()
	switch {
	case e.name == "errno" && (own == nil || (own.storage != "static" && own.isLinked())):
		p.replaceEntity(e, "(*__errno_address())")
		p.Before(0, `extern int *__errno_address()`+label("__errno_location")+"; ")
		if d := e.first(func(d *declaration) bool { return !d.isSystem }); d != nil {
			p.note(d.token, "errno is the C library's, which is now one for each thread")
		}
		return true
	case e.name == "alloca" && own == nil:
		p.replaceEntity(e, "__builtin_alloca")
		return true
	case e.name == "setexit" && own == nil: // which must be made in its caller's frame
		p.replaceEntity(e, "__set_exit")
		p.Before(0, "extern long __ttykit_exit_place[]; extern __attribute__((__returns_twice__)) int __set_exit()"+label("_setjmp")+"; ")
		for _, u := range e.uses() {
			if u.isCall && u.arguments == 0 {
				p.After(u.token+1, "__ttykit_exit_place")
			}
		}
		return true
	case (e.name == "sprintf" || e.name == "timezone") && own == nil: // which once returned strings
		for _, d := range e.declarations {
			if !d.isSystem && d.typ.result().is(pointer) && d.label.from == d.label.to {
				p.After(d.declarator.to-1, label("__ttykit_"+e.name))
				d.label.to++
				p.note(d.token, "%s is the old function, which returns a string", e.name)
			}
		}
	}
	return false
}

// replaceEntity puts text in the place of each use, and gives the program's declarations a name
// that nothing uses.
func (p *parser) replaceEntity(e *entity, text string) {
	for _, d := range e.declarations {
		if !d.isSystem {
			p.Replace(d.token, "__unused_"+d.name)
		}
	}
	for _, u := range e.uses() {
		p.Replace(u.token, text)
	}
}

// firstMention returns a place where the program names the entity.
func (p *parser) firstMention(e *entity) (token int, found bool) {
	if d := e.first(func(d *declaration) bool { return !d.isSystem }); d != nil {
		return d.token, true
	}
	uses := e.uses()
	if i := slices.IndexFunc(uses, func(u *use) bool { return !p.isSystem(u.token) }); i >= 0 {
		return uses[i].token, true
	}
	return 0, false
}

// stringArguments gives the places of the strings that the library's functions only read.
var stringArguments = map[string][]int{
	"strlen": {0}, "strcmp": {0, 1}, "strncmp": {0, 1}, "strcpy": {1}, "strncpy": {1}, "strcat": {1}, "strncat": {1},
	"index": {0}, "rindex": {0}, "strchr": {0}, "strrchr": {0}, "atoi": {0}, "atol": {0}, "atof": {0}, "puts": {0}, "fputs": {0},
}

// readNullAsEmpty is given a pointer through which a string is about to be read. The VAX had a zero
// at address 0, and programs came to rely on it. It makes no note, since that would be on every page.
func (p *parser) readNullAsEmpty(value operand) {
	isString := value.typ.is(pointer) && value.typ.of.is(basic) && value.typ.of.name == "char"
	if p.ReadsNull && isString && p.function != nil && !p.isSystem(value.from) && p.tokens[value.from].Kind != ctext.String {
		p.enclose(value.span, "((", `) ?: "")`)
	}
}

// readThrough is called after *pointer or pointer[0]. before is the token in front of that.
func (p *parser) readThrough(pointer operand, before int) {
	if !slices.Contains(assignments, p.peek()) && p.text(before) != "&" {
		p.readNullAsEmpty(pointer)
	}
}

// wideResults are the functions that programs called undeclared, and whose results do not fit in
// an int where pointers are wide.
var wideResults = func() map[string]string {
	all := map[string]string{}
	for result, names := range map[string]string{
		"char *": "malloc calloc realloc sbrk getenv getlogin getpass getcwd getwd ttyname mktemp ctime asctime index rindex " +
			"strchr strrchr strcpy strncpy strcat strncat strtok strpbrk strstr strdup strerror memcpy memset memchr fgets gets " +
			"tgetstr tgoto re_comp getpwnam getpwuid getpwent getgrgid getgrnam localtime gmtime fopen fdopen freopen popen opendir readdir",
		"long": "signal atol time lseek ftell tell strtol",
	} {
		for name := range strings.FieldsSeq(names) {
			all[name] = result
		}
	}
	return all
}()

// impossible gives the cause and the cure for the names whose use cannot work on Linux.
var impossible = map[string]string{
	"nlist":    "looks for variables of the old kernel, to read them from /dev/kmem. Linux has neither; configure the program without that part, or have it read /proc",
	"etext":    "suggests that the program saves or measures its own memory. A saved image cannot be run on Linux; have it save its variables instead",
	"knlist":   "looks for variables of the old kernel. Configure the program without that part, or have it read /proc",
	"kvm_open": "reads the memory of BSD's kernel. Configure the program without that part, or have it read /proc",
}

// systemVCurses starts the names that show which curses a program was written for.
var systemVCurses = []string{"A_REVERSE", "A_BOLD", "A_NORMAL", "A_STANDOUT", "KEY_UP", "KEY_LEFT", "chtype", "keypad", "attron", "wattron"}

func (p *parser) warnOfTheImpossible(e *entity) {
	if len(e.declarations) == 0 && slices.Contains(systemVCurses, e.name) && p.system.names["_echoit"] != nil {
		p.warn(e.undeclared[0].token, "%s belongs to System V's curses. Use ttykit-build sysv, or configure the program for BSD", e.name)
	}
	if e.name == "_iob" && len(e.declarations) == 0 {
		p.warn(e.undeclared[0].token, "the streams are no longer in an array _iob. Use stdin, stdout and stderr, or fflush(0) for all of them")
	}
	if why := impossible[e.name]; why != "" && e.ownDefinition() == nil {
		if token, found := p.firstMention(e); found {
			p.warn(token, "%s %s", e.name, why)
		}
	}
}

// warnOfAssembly is for the old asm("..."), which has no operands.
func (p *parser) warnOfAssembly(keyword int) {
	if p.text(keyword) == "asm" && p.text(keyword+3) == ")" && !p.isSystem(keyword) {
		p.warn(keyword, "this is probably assembly language for an old machine. If there is C beside it, choose that, for instance with -Uvax")
	}
}
