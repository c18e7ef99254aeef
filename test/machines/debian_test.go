//go:build linux && machines

package machines_test

import (
	"archive/tar"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

// A debian is one suite of Debian for one architecture, both by Debian's names.
type debian struct{ suite, arch string }

// extracted returns a tar file of the packages and all that they depend on. None of their
// scripts has been run, so this works for any architecture.
func (d debian) extracted(t *testing.T, packages ...string) string {
	return d.bootstrap(t, append(without(
		"/usr/share/doc/*", "/usr/share/man/*", "/usr/share/locale/*", "/usr/lib/*/gconv/*", "*/lto1", "*lto-dump*", "*san.*",
	), "--variant=extract", "--include="+strings.Join(packages, ",")))
}

// installed returns a tar file of a working system. It must be of this machine's architecture.
func (d debian) installed(t *testing.T, packages ...string) string {
	return d.bootstrap(t, append(without("/usr/share/locale/*"), "--variant=essential", "--include="+strings.Join(packages, ",")))
}

func without(patterns ...string) (options []string) {
	for _, pattern := range patterns {
		options = append(options, "--dpkgopt=path-exclude="+pattern)
	}
	return options
}

// kernel returns the path of the kernel in a package.
func (d debian) kernel(t *testing.T, name string) string {
	path := filepath.Join(t.TempDir(), "kernel")
	archive := d.bootstrap(t, append(without("/*"), "--dpkgopt=path-include=*/vmlinu*", "--variant=extract", "--include="+name))
	for header, content := range entries(t, archive) {
		if header.Typeflag == tar.TypeReg && strings.HasPrefix(filepath.Base(header.Name), "vmlinu") {
			rig.Check(t, os.WriteFile(path, content, 0o644))
			return path
		}
	}
	t.Fatalf("%s has no kernel", name)
	return ""
}

// bootstrap runs mmdebstrap, unless the cache has its result for the same options.
func (d debian) bootstrap(t *testing.T, options []string) string {
	t.Helper()
	cache, err := os.UserCacheDir()
	rig.Check(t, err)
	key := crc32.ChecksumIEEE([]byte(strings.Join(options, " ")))
	path := filepath.Join(cache, "ttykit/machines", fmt.Sprintf("%s-%s-%08x.tar", d.suite, d.arch, key))
	if _, err := os.Stat(path); err == nil {
		return path
	}
	rig.Check(t, os.MkdirAll(filepath.Dir(path), 0o755))
	output(t, exec.Command(rig.Need(t, "mmdebstrap"),
		slices.Concat(options, expirySetting(t), []string{"--format=tar", "--architectures=" + d.arch, d.suite, path + ".new", mirror(t)})...))
	rig.Check(t, os.Rename(path+".new", path))
	return path
}

// mirror returns the place from which this machine gets Debian's packages.
func mirror(t *testing.T) string {
	places := strings.Fields(output(t, exec.Command(rig.Need(t, "apt-get"), "indextargets", "--format", "$(REPO_URI)", "Label: Debian")))
	if len(places) == 0 {
		rig.Skip(t, "apt's lists of Debian's packages")
	}
	return places[0]
}

// expirySetting passes on whether this machine's apt takes lists that have expired, as it must
// if its mirror is a snapshot. Signatures are checked either way.
func expirySetting(t *testing.T) (options []string) {
	for setting := range strings.Lines(output(t, exec.Command("apt-config", "dump", "Acquire::Check-Valid-Until"))) {
		options = append(options, "--aptopt="+strings.TrimSpace(setting))
	}
	return options
}

// entries goes through a tar file.
func entries(t *testing.T, path string) func(func(*tar.Header, []byte) bool) {
	return func(yield func(*tar.Header, []byte) bool) {
		file, err := os.Open(path)
		rig.Check(t, err)
		defer func() { _ = file.Close() }()
		for reader := tar.NewReader(file); ; {
			header, err := reader.Next()
			if errors.Is(err, io.EOF) {
				return
			}
			rig.Check(t, err)
			content, err := io.ReadAll(reader)
			rig.Check(t, err)
			if !yield(header, content) {
				return
			}
		}
	}
}

// output runs a command that may take minutes, and must succeed.
func output(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	var complaints strings.Builder
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, out, complaints.String()[max(0, complaints.Len()-3000):])
	}
	return string(out)
}
