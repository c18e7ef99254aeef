// Package issue finds the text that stands before a login prompt, and fills in
// its escapes.
package issue

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/text/natural"
	"github.com/ttykit/ttykit/internal/text/textfile"
)

// SizeLimit is the size of the largest file that is shown.
const SizeLimit = 64 << 10

// Paths returns the files of a colon-separated list. A directory stands for its *.issue
// files, and an empty list for the usual places.
func Paths(list string) (paths []string) {
	if list == "" {
		paths = usualFiles("/etc", "/run", "/usr/lib")
	}
	for _, path := range filepath.SplitList(list) {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			paths = append(paths, dropIns(path)...)
		} else {
			paths = append(paths, path)
		}
	}
	return paths
}

// Read joins the text of files. A missing file is no error, and after any other error the
// remaining files are still read.
func Read(paths []string) (text string, err error) {
	for _, path := range paths {
		part, partErr := ReadFile(path)
		text, err = text+part, errors.Join(err, partErr)
	}
	return text, err
}

// ReadFile reads one banner. It will not open a FIFO or device, which could
// keep the prompt waiting.
func ReadFile(path string) (string, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return "", nil //nolint:nilerr // most of the usual files are missing
	case info.Size() == 0 && info.Mode()&os.ModeCharDevice != 0: // a link to /dev/null hides a file
		return "", nil
	case !info.Mode().IsRegular():
		return "", fmt.Errorf("%s is not a regular file", path)
	}
	return textfile.ReadInOwnCharset(path, SizeLimit)
}

// usualFiles returns the first issue file found under the roots, and then the
// files in the issue.d directories of all of them.
func usualFiles(roots ...string) (paths []string) {
	var dirs []string
	for _, root := range roots {
		dirs = append(dirs, root+"/issue.d")
		if _, err := os.Stat(root + "/issue"); err == nil && paths == nil {
			paths = []string{root + "/issue"}
		}
	}
	return append(paths, dropIns(dirs...)...)
}

// dropIns returns the *.issue files of the directories in natural order. A file in
// an earlier directory replaces one of the same name in a later one.
func dropIns(dirs ...string) (paths []string) {
	byName := map[string]string{}
	for _, dir := range slices.Backward(dirs) {
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if name := entry.Name(); strings.HasSuffix(name, ".issue") && name[0] != '.' && !entry.IsDir() {
				byName[name] = filepath.Join(dir, name)
			}
		}
	}
	for _, name := range slices.SortedFunc(maps.Keys(byName), natural.Compare) {
		paths = append(paths, byName[name])
	}
	return paths
}
