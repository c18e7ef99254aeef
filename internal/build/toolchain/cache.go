//go:build unix

// Package toolchain finds out what the system's compiler can do, and keeps our headers and
// libraries ready for it in the user's cache.
package toolchain

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// CacheDir returns a directory that only this user can change.
func CacheDir() (string, error) {
	if base, err := os.UserCacheDir(); err == nil && isUsable(base) {
		dir := filepath.Join(base, "ttykit", "build")
		if err := os.MkdirAll(dir, 0o700); err == nil && isOurs(dir) {
			return dir, nil
		}
	}
	dir, err := filepath.Abs(filepath.Join(os.TempDir(), fmt.Sprint("ttykit-build-", os.Geteuid())))
	if err == nil {
		err = os.MkdirAll(dir, 0o700)
	}
	if err == nil && (!isOurs(dir) || !isUsable(dir)) {
		err = fmt.Errorf("%s is not this user's alone, or has a colon or a quote in its name", dir)
	}
	if err != nil {
		return "", fmt.Errorf("there is no place for the cache; set XDG_CACHE_HOME: %w", err)
	}
	return dir, nil
}

// isUsable reports whether a directory can be named in PATH and in an #include.
func isUsable(dir string) bool { return !strings.ContainsAny(dir, ":\"\n") }

func isOurs(dir string) bool {
	var info syscall.Stat_t
	err := syscall.Lstat(dir, &info)
	return err == nil && info.Mode&syscall.S_IFMT == syscall.S_IFDIR && int(info.Uid) == os.Geteuid() && info.Mode&0o022 == 0 &&
		syscall.Access(dir, 2) == nil
}

// Key returns a name for a part of the cache that depends on all the given words.
func Key(kind string, words ...string) string {
	return fmt.Sprintf("%s-%.8x", kind, sha256.Sum256([]byte(strings.Join(words, "\x00"))))
}

// Identity returns words that change when a file does.
func Identity(path string) string {
	info, err := os.Stat(path)
	if err != nil {
		return path
	}
	return fmt.Sprint(path, info.Size(), info.ModTime().UnixNano())
}

// Once makes sure that path exists. If it does not, create makes a file or a directory under
// another name, which then takes its place in one step. So any number of builds may do this at once.
func Once(path string, create func(temporary string) error) error {
	if _, err := os.Lstat(path); err == nil {
		return nil
	}
	dir, err := os.MkdirTemp(filepath.Dir(path), "new-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	temporary := filepath.Join(dir, filepath.Base(path))
	if err := create(temporary); err != nil {
		return err
	}
	if err := os.Rename(temporary, path); !errors.Is(err, fs.ErrExist) {
		return err
	}
	return nil
}
