// Package account looks up users and groups in /etc. Unlike os/user it never
// needs cgo, and so never waits for a directory service.
package account

import (
	"os"
	"strconv"
	"strings"
)

// find returns the first row of a file of colon-separated fields that has at least
// width fields, and value at the index field.
func find(path string, field int, value string, width int) []string {
	data, _ := os.ReadFile(path)
	for line := range strings.Lines(string(data)) {
		if row := strings.Split(strings.TrimRight(line, "\r\n"), ":"); len(row) >= width && row[field] == value {
			return row
		}
	}
	return nil
}

// Current returns the name and shell of the user who runs us. Either may be empty.
func Current() (name, shell string) {
	if row := find("/etc/passwd", 2, strconv.Itoa(os.Getuid()), 7); row != nil {
		return row[0], row[6]
	}
	return "", ""
}

// GroupID returns the number of a group.
func GroupID(name string) (int, bool) {
	row := find("/etc/group", 0, name, 3)
	if row == nil {
		return 0, false
	}
	id, err := strconv.Atoi(row[2])
	return id, err == nil
}
