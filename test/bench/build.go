//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// compile times a small and a large file of old C, which plain cc takes too.
func compile() {
	here, err := os.Getwd()
	check(err)
	run := func(name string, argv ...string) rival {
		return timed(name, func() {
			cmd := exec.Command(argv[0], append(argv[1:], "-c", "old.c")...)
			cmd.Env, cmd.Stderr = append(os.Environ(), "XDG_CACHE_HOME="+here), os.Stderr
			check(cmd.Run())
		})
	}
	for _, functions := range []int{10, 300} {
		var source strings.Builder
		source.WriteString("#include <stdio.h>\n#include <signal.h>\n#include <sys/ioctl.h>\n")
		for i := range functions {
			fmt.Fprintf(&source, "f%d(s, n)\nchar *s;\n{\n\twhile (*s && n--)\n\t\tprintf(\"%%c\", *s++ + %[1]d);\n\treturn n;\n}\n", i)
		}
		check(os.WriteFile("old.c", []byte(source.String()), 0o600))
		fmt.Printf("  %d lines\n", strings.Count(source.String(), "\n"))
		compare(15, run("ttykit-build bsd cc", "./ttykit-build", "bsd", "cc"), run("cc", "cc", "-std=gnu89", "-w"))
	}
}
