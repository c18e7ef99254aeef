//go:build linux

// Bench measures ttykit beside its peers. Run it from the project's root:
//
//	go run ./test/bench [PATTERN]
//
// docs/performance.md describes the method.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"syscall"
	"time"
)

var (
	scale = flag.Int("rounds", 1, "multiply the number of rounds by `N`")
	dir   = flag.String("dir", "", "the built programs, once inside the namespace")
)

// A row is one comparison.
type row struct {
	name string
	run  func()
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *dir == "" {
		os.Exit(buildAndIsolate())
	}
	check(syscall.Mount("none", "/run", "tmpfs", 0, ""))
	check(syscall.Mount("none", "/var/log", "tmpfs", 0, ""))
	check(os.Chdir(*dir))
	pattern, err := regexp.Compile(flag.Arg(0))
	check(err)
	for _, r := range []row{
		{"output", output}, {"dialect output", dialectOutput}, {"input", input}, {"echo", echo}, {"start", start},
		{"ports, unpaced", unpacedPorts}, {"ports, paced", pacedPorts},
		{"ldisc", discipline}, {"stty", stty}, {"getty", getty}, {"build", compile}, {"memory", memory},
	} {
		if pattern.MatchString(r.name) {
			fmt.Printf("\n%s\n", r.name)
			r.run()
		}
	}
}

// buildAndIsolate runs us again in a mount namespace, where the gettys cannot
// reach this machine's login records.
func buildAndIsolate() int {
	work, err := os.MkdirTemp("", "ttykit-bench")
	check(err)
	defer func() { _ = os.RemoveAll(work) }()
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s", "-o", work+"/", "./cmd/...", "./test/bench/testdata/ioctl")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	check(build.Run())
	again := exec.Command("/proc/self/exe", append([]string{"-dir", work}, os.Args[1:]...)...)
	again.Stdout, again.Stderr = os.Stdout, os.Stderr
	again.SysProcAttr = &syscall.SysProcAttr{Unshareflags: syscall.CLONE_NEWNS}
	if os.Geteuid() != 0 {
		again.SysProcAttr.Cloneflags = syscall.CLONE_NEWUSER
		again.SysProcAttr.UidMappings = []syscall.SysProcIDMap{{HostID: os.Geteuid(), Size: 1}}
		again.SysProcAttr.GidMappings = []syscall.SysProcIDMap{{HostID: os.Getegid(), Size: 1}}
	}
	if err := again.Run(); err != nil {
		log.Print(err)
		return 1
	}
	return 0
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A rival is one way of doing a job.
type rival struct {
	name  string
	needs string // a program, or ""
	once  func() time.Duration
}

// runByTurns runs the rivals by turns, and returns each one's times in order of size.
func runByTurns(rounds int, rivals []rival) ([]rival, [][]time.Duration) {
	rivals = slices.DeleteFunc(slices.Clone(rivals), func(r rival) bool {
		_, err := exec.LookPath(r.needs)
		if r.needs != "" && err != nil {
			fmt.Printf("  %s is not installed\n", r.needs)
		}
		return r.needs != "" && err != nil
	})
	times := make([][]time.Duration, len(rivals))
	for round := range rounds * *scale {
		for i := range rivals {
			turn := (i + round) % len(rivals) // each round begins with another rival
			times[turn] = append(times[turn], rivals[turn].once())
		}
	}
	for _, t := range times {
		slices.Sort(t)
	}
	return rivals, times
}

// table prints one percentile, and how each time compares with the first rival's.
func table(rivals []rival, times [][]time.Duration, percentile int) {
	pick := func(i int) time.Duration { return times[i][len(times[i])*percentile/100] }
	for i, r := range rivals {
		fmt.Printf("  %-36s %10.3f ms  %7.2f x\n", r.name, pick(i).Seconds()*1000, float64(pick(i))/float64(pick(0)))
	}
}

func compare(rounds int, rivals ...rival) {
	rivals, times := runByTurns(rounds, rivals)
	table(rivals, times, 50)
}
