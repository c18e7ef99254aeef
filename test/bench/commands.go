//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"time"

	"github.com/ttykit/ttykit/pkg/termios"
)

func stty() {
	master, slave := newPty(func(*termios.Settings) {})
	defer func() { _ = master.Close() }()
	run := func(name, program string) rival {
		r := timed(name, func() {
			cmd := exec.Command(program, "-g")
			cmd.Stdin = slave
			check(cmd.Run())
		})
		r.needs = program
		return r
	}
	compare(1000, run("stty -g", "./stty"), run("a Go program that makes the ioctl", "./ioctl"), run("GNU stty -g", "/bin/stty"))
}

func getty() {
	var resident string
	run := func(name string, argv ...string) rival {
		return rival{name, argv[0], func() time.Duration {
			master, slave := newPty(func(*termios.Settings) {})
			cmd := exec.Command(argv[0], append(argv[1:], "38400", strings.TrimPrefix(slave.Name(), "/dev/"))...)
			cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
			began := time.Now()
			check(cmd.Start())
			for seen, buf := "", make([]byte, 4096); !strings.Contains(seen, "login: "); {
				n, err := master.Read(buf)
				check(err)
				seen += string(buf[:n])
			}
			took := time.Since(began)
			if argv[0] == "./getty" {
				time.Sleep(300 * time.Millisecond)
				status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
				resident = string(regexp.MustCompile(`VmRSS:\s*(.*)`).FindSubmatch(status)[1])
			}
			_, _, _, _ = cmd.Process.Kill(), cmd.Wait(), master.Close(), slave.Close()
			return took
		}}
	}
	compare(9, run("getty, exec to prompt", "./getty"), run("BusyBox getty", "busybox", "getty"), run("agetty", "/sbin/agetty"))
	fmt.Println("  resident at the prompt:", resident)
}
