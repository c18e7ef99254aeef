package ptyrun

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/ttykit/ttykit/include"
)

// writeHeaders replaces only files that are ours, so that a slip such as
// /usr/include cannot destroy the system's <termios.h>.
func writeHeaders(dir string) error {
	if dir == "" {
		return errors.New("--write-headers needs the name of a directory")
	}
	var names []string
	err := fs.WalkDir(include.Files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		names = append(names, name)
		if old, err := os.ReadFile(filepath.Join(dir, name)); err == nil && !isOurHeader(name, old) {
			return errors.New(filepath.Join(dir, name) + " is another header; choose a directory for ours alone")
		}
		return nil
	})
	for _, name := range names {
		if err == nil {
			text, _ := include.Files.ReadFile(name)
			path := filepath.Join(dir, name)
			err = os.MkdirAll(filepath.Dir(path), 0o755)
			if err == nil {
				err = os.WriteFile(path, text, 0o644)
			}
		}
	}
	return err
}

func isOurHeader(name string, text []byte) bool {
	return filepath.Dir(name) == "ttykit" || bytes.Contains(text, []byte("#ifndef TTYKIT_"))
}
