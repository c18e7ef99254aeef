//go:build linux

package main

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"time"

	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/termios"
)

const textSize = 30 << 20

var line = []byte("The quick brown fox jumps over the lazy dog, and then it rests.\n")

func textFile(size int) string {
	name := fmt.Sprint("text", size)
	check(os.WriteFile(name, bytes.Repeat(line, size/len(line)), 0o644))
	return name
}

func newPty(edit func(*termios.Settings)) (master, slave *os.File) {
	master, slave, err := pty.Open()
	check(err)
	s, err := termios.Get(master)
	check(err)
	edit(&s)
	check(termios.Set(master, termios.Now, s))
	return master, slave
}

func onTerminal(slave *os.File, argv ...string) *exec.Cmd {
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = slave, slave, slave
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	return cmd
}

// drain reads until an error, and returns the number of bytes read.
func drain(r io.Reader) (total int) {
	for buf := make([]byte, 64<<10); ; {
		n, err := r.Read(buf)
		total += n
		if err != nil {
			return total
		}
	}
}

// piped times a command from a file into a pipe, which must get at least least bytes.
func piped(name, stdin string, least int, argv ...string) rival {
	return rival{name, argv[0], func() time.Duration {
		in, err := os.Open(stdin)
		check(err)
		defer func() { _ = in.Close() }()
		cmd := exec.Command(argv[0], argv[1:]...)
		cmd.Stdin = in
		out, err := cmd.StdoutPipe()
		check(err)
		began := time.Now()
		check(cmd.Start())
		got := drain(out)
		check(cmd.Wait())
		if got < least {
			log.Fatalf("%s gave %d bytes, not %d", name, got, least)
		}
		return time.Since(began)
	}}
}

func output() {
	text := textFile(textSize)
	compare(15,
		piped("ptyrun cat, 30 MB", os.DevNull, textSize, "./ptyrun", "cat", text),
		piped("ptyrun -o cat", os.DevNull, textSize, "./ptyrun", "-o", "cat", text),
		piped("script -qec", os.DevNull, textSize, "script", "-qec", "cat "+text, os.DevNull),
		bareLoop("a bare read loop, -opost", text, func(master io.Reader) io.Reader { return master }),
		bareLoop("the same loop, into a pipe", text, func(master io.Reader) io.Reader {
			r, w, err := os.Pipe()
			check(err)
			go func() { _, _ = io.Copy(struct{ io.Writer }{w}, struct{ io.Reader }{master}); _ = w.Close() }()
			return r
		}))
}

// bareLoop times cat on a pty whose output we read, by way of through.
func bareLoop(name, file string, through func(master io.Reader) io.Reader) rival {
	return timed(name, func() {
		master, slave := newPty(func(s *termios.Settings) { s.Flags &^= termios.OPOST })
		cmd := onTerminal(slave, "cat", file)
		check(cmd.Start())
		check(slave.Close())
		drain(through(master))
		check(cmd.Wait())
		check(master.Close())
	})
}

func dialectOutput() {
	text := textFile(textSize)
	compare(15,
		piped("--dialect linux --stty onlcr", os.DevNull, textSize, "./ptyrun", "--dialect=linux", "--stty=onlcr", "cat", text),
		piped("script -qec", os.DevNull, textSize, "script", "-qec", "cat "+text, os.DevNull))
}

func input() {
	text, half, tenth := textFile(textSize), textFile(textSize/2), textFile(textSize/10)
	// socat passes on no end of file, and deadlocks if the input comes back.
	count := func(size int) string { return fmt.Sprintf("head -c %d | wc -c", size) }
	compare(3,
		piped("ptyrun, 30 MB of lines", text, 9, "./ptyrun", "sh", "-c", count(textSize)),
		piped("the same, 15 MB", half, 9, "./ptyrun", "sh", "-c", count(textSize/2)),
		piped("socat, 30 MB", text, 9, "socat", "-t0.05", "-", "SYSTEM:"+count(textSize)+",pty,echo=0"),
		piped("--dialect linux, 3 MB", tenth, 8, "./ptyrun", "--dialect=linux", "sh", "-c", count(textSize/10)))
}

func echo() {
	const reader = "echo ready; exec cat >/dev/null"
	var commands []*exec.Cmd
	defer func() {
		for _, cmd := range commands {
			if cmd.Process != nil {
				_, _ = cmd.Process.Kill(), cmd.Wait()
			}
		}
	}()
	typist := func(name string, argv ...string) rival {
		master, slave := newPty(func(*termios.Settings) {})
		cmd, buf, typed := onTerminal(slave, argv...), make([]byte, 100), 0
		commands = append(commands, cmd)
		await := func(text string) {
			for seen := ""; !strings.Contains(seen, text); {
				n, err := master.Read(buf)
				check(err)
				seen += string(buf[:n])
			}
		}
		return rival{name, argv[0], func() time.Duration {
			typed++
			if typed == 1 {
				check(cmd.Start())
				await("ready")
			}
			if typed%60 == 1 {
				fmt.Fprint(master, "\r")
				await("\n")
			}
			time.Sleep(time.Millisecond)
			began := time.Now()
			fmt.Fprint(master, "x")
			await("x")
			return time.Since(began)
		}}
	}
	rivals, times := runByTurns(2000, []rival{
		typist("script", "script", "-qec", reader, os.DevNull),
		typist("ptyrun", "./ptyrun", "sh", "-c", reader),
		typist("ptyrun --dialect linux", "./ptyrun", "--dialect=linux", "sh", "-c", reader),
	})
	for _, percentile := range []int{50, 99} {
		fmt.Printf(" percentile %d\n", percentile)
		table(rivals, times, percentile)
	}
}

func start() {
	compare(100,
		piped("ptyrun true", os.DevNull, 0, "./ptyrun", "true"),
		piped("ptyrun -o true", os.DevNull, 0, "./ptyrun", "-o", "true"),
		piped("script -qec true", os.DevNull, 0, "script", "-qec", "true", os.DevNull),
		piped("ptyrun --dialect v7 true", os.DevNull, 0, "./ptyrun", "--dialect=v7", "true"))
}

func memory() {
	outputOnlyMemory()
	const report = "; grep -h VmHWM /proc/$PPID/status /proc/$(cut -d' ' -f4 /proc/$PPID/stat)/status >&3"
	for _, mode := range []string{"--", "--dialect=linux"} {
		for _, size := range []string{"100M", "1G"} {
			var peaks bytes.Buffer
			cmd := exec.Command("sh", "-c", `exec "$@" 3>&2 >/dev/null`, "-", "./ptyrun", mode, "sh", "-c", "yes | head -c "+size+report)
			cmd.Stderr = &peaks
			check(cmd.Run())
			var leader, relay int
			_, err := fmt.Sscanf(strings.Join(strings.Fields(peaks.String()), " "), "VmHWM: %d kB VmHWM: %d kB", &leader, &relay)
			check(err)
			fmt.Printf("  ptyrun %-16s %4s of output: peak %.1f MB, and %.1f MB in its session leader\n", mode, size, float64(relay)/1024, float64(leader)/1024)
		}
	}
}

// outputOnlyMemory counts only the witness's own pages, since it shares the rest with ptyrun.
func outputOnlyMemory() {
	const script = `head -c 30M /dev/zero; grep VmHWM /proc/$PPID/status >&3
		for p in $(cat /proc/$PPID/task/*/children); do test $p = $$ || grep Private_Dirty /proc/$p/smaps_rollup >&3; done`
	var peaks bytes.Buffer
	cmd := exec.Command("sh", "-c", `exec "$@" 3>&2 >/dev/null`, "-", "./ptyrun", "-o", "sh", "-c", script)
	cmd.Stderr = &peaks
	check(cmd.Run())
	var relay, witness int
	_, err := fmt.Sscanf(strings.Join(strings.Fields(peaks.String()), " "), "VmHWM: %d kB Private_Dirty: %d kB", &relay, &witness)
	check(err)
	fmt.Printf("  ptyrun %-16s  30M of output: peak %.1f MB, and %.1f MB in its witness\n", "-o", float64(relay)/1024, float64(witness)/1024)
}
