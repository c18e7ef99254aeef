package issue

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/utmp"
	"github.com/ttykit/ttykit/internal/text/textfile"
)

// Uname returns the field that uname(1) gives for a letter, or for o the NIS domain.
func Uname(letter byte) string {
	var u unix.Utsname
	_ = unix.Uname(&u)
	fields := [...][]byte{u.Machine[:], u.Nodename[:], u.Domainname[:], u.Release[:], u.Sysname[:], u.Version[:]}
	return unix.ByteSliceToString(fields[strings.IndexByte("mnorsv", letter)])
}

// LongHostname returns the host's name with its domain, if that is known without
// DNS, which may not be up yet.
func LongHostname() string {
	host := Uname('n')
	if strings.Contains(host, ".") {
		return host
	}
	hosts, _ := textfile.Read("/etc/hosts", 1<<20)
	for line := range strings.Lines(hosts) {
		line, _, _ = strings.Cut(line, "#")
		if names := strings.Fields(line); len(names) > 1 && slices.Contains(names[1:], host) && strings.HasPrefix(names[1], host+".") {
			return names[1]
		}
	}
	return host
}

func dnsDomain() string {
	_, domain, _ := strings.Cut(LongHostname(), ".")
	return domain
}

// release returns a variable of os-release(5), or the system's name.
func release(variable string) string {
	text, err := textfile.Read("/etc/os-release", SizeLimit)
	if err != nil {
		text, _ = textfile.Read("/usr/lib/os-release", SizeLimit)
	}
	var value string
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line), cmp.Or(variable, "PRETTY_NAME")+"="); ok {
			value = unquote(rest)
		}
	}
	switch {
	case variable == "":
		return cmp.Or(value, Uname('s'))
	case variable == "ANSI_COLOR" && value != "":
		return "\x1b[" + value + "m"
	}
	return value
}

func unquote(value string) string {
	if len(value) >= 2 && (value[0] == '"' || value[0] == '\'') && value[len(value)-1] == value[0] {
		value = value[1 : len(value)-1]
	}
	return strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\$`, `$`, "\\`", "`").Replace(value)
}

// users counts the logins in utmp or, on a system that keeps none, in logind's files.
func users() int {
	if n := utmp.Users(); n > 0 {
		return n
	}
	return logindUsers("/run/systemd/sessions")
}

// logindUsers leaves out greeters, service managers, and sessions that have logged out.
func logindUsers(dir string) (n int) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if !entry.Type().IsRegular() || strings.Contains(entry.Name(), ".") {
			continue
		}
		text, _ := textfile.Read(filepath.Join(dir, entry.Name()), SizeLimit)
		text = "\n" + text
		if strings.Contains(text, "\nCLASS=user") && !strings.Contains(text, "\nSTATE=closing") {
			n++
		}
	}
	return n
}
