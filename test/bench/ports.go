//go:build linux

package main

import (
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"syscall"
	"time"

	"github.com/ttykit/ttykit/pkg/termios"
)

// A pair is two joined ports. The benchmark opens them itself, as it must for socat.
type pair struct {
	name    string
	cmd     *exec.Cmd
	paths   [2]string
	in, out *os.File
}

func ourPair(name string, options ...string) *pair {
	p := &pair{name: name, paths: [2]string{fmt.Sprint("a", len(options)), fmt.Sprint("b", len(options))}}
	p.cmd = exec.Command("./ptyrun", append(options, "--null-modem", p.paths[0]+","+p.paths[1], "sleep", "3600")...)
	return p
}

func socatsPair() *pair {
	return &pair{name: "socat's pair of ptys", paths: [2]string{"c", "d"}, cmd: exec.Command("socat", "pty,link=c,rawer", "pty,link=d,rawer")}
}

// start does nothing the second time.
func (p *pair) start() {
	if p.in == nil {
		check(p.cmd.Start())
		p.in, p.out = openRaw(p.paths[0]), openRaw(p.paths[1])
		p.setSpeed(9600)
	}
}

// openRaw waits for the path to exist. The file blocks, and stays out of Go's poller.
func openRaw(path string) *os.File {
	for {
		if fd, err := syscall.Open(path, syscall.O_RDWR|syscall.O_NOCTTY|syscall.O_CLOEXEC, 0); err == nil {
			return os.NewFile(uintptr(fd), path)
		}
		time.Sleep(time.Millisecond)
	}
}

func (p *pair) setSpeed(baud uint32) {
	for _, port := range []*os.File{p.in, p.out} {
		s, err := termios.Get(port)
		check(err)
		s.MakeRaw()
		s.InputSpeed, s.OutputSpeed = baud, baud
		check(termios.Set(port, termios.Now, s))
	}
	time.Sleep(50 * time.Millisecond)
}

func (p *pair) stop() {
	if p.in != nil {
		_, _, _, _ = p.in.Close(), p.out.Close(), p.cmd.Process.Signal(syscall.SIGTERM), p.cmd.Wait()
	}
}

// carry returns the time from the first write to the last read.
func (p *pair) carry(data []byte) time.Duration {
	got, began := make([]byte, len(data)), time.Now()
	write := func() {
		_, err := p.in.Write(data)
		check(err)
	}
	if len(data) == 1 {
		write()
	} else {
		go write()
	}
	_, err := io.ReadFull(p.out, got)
	took := time.Since(began)
	check(err)
	if string(got) != string(data) {
		log.Fatalf("%s has changed the bytes", p.name)
	}
	return took
}

func (p *pair) carrying(data []byte) rival {
	return rival{p.name, p.cmd.Args[0], func() time.Duration {
		p.start()
		time.Sleep(time.Millisecond)
		return p.carry(data)
	}}
}

func randomBytes(size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

func unpacedPorts() {
	theirs, ours := socatsPair(), ourPair("--null-modem --unpaced", "--unpaced")
	defer theirs.stop()
	defer ours.stop()
	fmt.Println(" 30 MB of random bytes")
	data := randomBytes(textSize)
	compare(7, theirs.carrying(data), ours.carrying(data))
	fmt.Printf("  peak memory %s\n", ours.status("VmHWM"))
	for range 20 {
		ours.carry(data)
	}
	fmt.Printf("  and after 600 MB more, %s\n", ours.status("VmHWM"))
	rivals, times := runByTurns(2000, []rival{theirs.carrying(data[:1]), ours.carrying(data[:1])})
	for _, percentile := range []int{50, 99} {
		fmt.Printf(" one byte, percentile %d\n", percentile)
		table(rivals, times, percentile)
	}
	time.Sleep(2 * time.Second)
	before := ours.status("voluntary_ctxt_switches")
	time.Sleep(3 * time.Second)
	fmt.Printf(" idle for 3 s: has it woken? %t\n", ours.status("voluntary_ctxt_switches") != before)
}

// status returns a field of each of the process's threads, or just one if they share it.
func (p *pair) status(field string) (values string) {
	paths, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/status", p.cmd.Process.Pid))
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		if match := regexp.MustCompile(`(?m)^` + field + `:\s*(.*)`).FindSubmatch(text); match != nil && string(match[1]) != values {
			values += string(match[1])
		}
	}
	return values
}

func pacedPorts() {
	p := ourPair("--null-modem")
	defer p.stop()
	p.start()
	const seconds = 3
	for _, baud := range []uint32{300, 9600, 115200, 1000000} {
		p.setSpeed(baud)
		took := p.carry(randomBytes(int(seconds * baud / 10)))
		fmt.Printf("  %7d baud: %d s of bytes take %.4f s, %+.2f%%\n", baud, seconds, took.Seconds(), 100*(took.Seconds()/seconds-1))
	}
}
