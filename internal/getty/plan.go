//go:build linux

package getty

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/ttykit/ttykit/internal/getty/gettytab"
	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/ldisc"
)

// A stage is one setting of the line. BREAK steps from one to the next.
type stage struct {
	options *options
	// class is the zero Class for a getty that has only flags.
	class   gettytab.Class
	in, out uint32 // 0 is the line's own speed
	next    *stage // or nil
}

// A plan is the stages that the options call for.
type plan struct {
	options *options
	table   *gettytab.Table // or nil
	stages  []*stage
}

func makePlan(o *options) (p *plan, err error) {
	p = &plan{options: o}
	if !o.hasDialect {
		trial := o.stty.Apply(saved.Snapshot{Settings: ldisc.Linux.Defaults()})
		if err := words.CheckLinux(trial.Settings); err != nil {
			return nil, err
		}
	}
	if o.gettytab == "" && o.class == "" {
		p.stages = []*stage{{options: o}}
	} else {
		p.table, err = loadTable(o.gettytab, o.class)
		if err != nil {
			return nil, err
		}
		if err := p.useClass(cmp.Or(o.class, "default")); err != nil {
			return nil, err
		}
	}
	if len(o.speeds) > 0 {
		p.useSpeeds(o.speeds)
	}
	return p, nil
}

// loadTable reads the gettytab in which to look for class. V7's classes need no file.
func loadTable(path, class string) (*gettytab.Table, error) {
	if path == "" && strings.HasPrefix(class, "v7.") {
		return gettytab.Parse("the built-in table", ""), nil
	}
	return gettytab.Load(cmp.Or(path, "/etc/gettytab"))
}

func (p *plan) useClass(name string) error {
	chain, err := p.table.Chain(name)
	if err != nil {
		return err
	}
	p.stages = nil
	byName := map[string]*stage{}
	for _, class := range chain {
		s := &stage{options: p.options, class: class}
		s.in, s.out = class.Speeds()
		p.stages, byName[class.Name] = append(p.stages, s), s
	}
	for _, s := range p.stages {
		s.next = byName[s.class.Text("nx")]
	}
	return nil
}

// useSpeeds replaces the stages by one for each speed, all with the first stage's
// class. BREAK steps through them in a ring.
func (p *plan) useSpeeds(speeds []uint32) {
	speeds = slices.Compact(slices.Clone(speeds))
	if last := len(speeds) - 1; last > 0 && speeds[last] == speeds[0] {
		speeds = speeds[:last]
	}
	class := p.stages[0].class
	p.stages = nil
	for _, baud := range speeds {
		p.stages = append(p.stages, &stage{options: p.options, class: class, in: baud, out: baud})
	}
	for i, s := range p.stages {
		if len(p.stages) > 1 {
			s.next = p.stages[(i+1)%len(p.stages)]
		}
	}
}

// start fits the plan to the line as it was found, and returns the first stage.
func (p *plan) start(l *line) *stage {
	own := l.found.OutputSpeed
	switch {
	case l.isConsole:
		p.useSpeeds([]uint32{0})
	case p.options.keepBaud || (p.options.behindDialect && p.options.extractBaud):
		p.beginAt(own)
	case p.options.class == "v7.3" && own == 300 && len(p.options.speeds) == 0: // V7's rule for a line that was called at 300
		_ = p.useClass("v7.0")
	}
	return p.stages[0]
}

// beginAt makes the first stage run at the given speed.
func (p *plan) beginAt(baud uint32) {
	if first := p.stages[0]; slices.ContainsFunc(p.stages, func(s *stage) bool { return s.class.Name != first.class.Name }) {
		p.beginChainAt(baud)
		return
	}
	speeds := []uint32{baud}
	for _, s := range p.stages {
		if s.out != 0 {
			speeds = append(speeds, s.out)
		}
	}
	p.useSpeeds(speeds)
}

// beginChainAt is beginAt for stages of several classes. It starts with the class
// that has the speed. If none has, it adds a copy of the first stage at that
// speed.
func (p *plan) beginChainAt(baud uint32) {
	if i := slices.IndexFunc(p.stages, func(s *stage) bool { return s.out == baud }); i >= 0 {
		p.stages[0], p.stages[i] = p.stages[i], p.stages[0]
		return
	}
	head := *p.stages[0]
	head.in, head.out, head.next = baud, baud, p.stages[0]
	for _, s := range p.stages {
		if s.next == nil || s.next == head.next {
			s.next = &head
		}
	}
	p.stages = slices.Insert(p.stages, 0, &head)
}

// Where a flag and the class both give a value, the flag wins.

func (s *stage) hasClass() bool { return s.class.Name != "" }

func (s *stage) timeout() time.Duration {
	return seconds(cmp.Or(s.options.timeoutSeconds, uint(s.class.Number("to"))))
}

func (s *stage) program() string {
	return cmp.Or(s.options.loginProgram, s.class.Text("lo"), "/bin/login")
}

func (s *stage) user() string { return cmp.Or(s.options.autologin, s.class.Text("al")) }

// term returns login's TERM, or "" if that depends on the kind of line.
func (s *stage) term() string {
	var inherited string
	if s.options.keepTerm {
		inherited = os.Getenv("TERM")
	}
	return cmp.Or(s.options.term, inherited, s.class.Text("tt"))
}

func (s *stage) skipsName() bool { return s.options.skipLogin || s.class.Has("nn") }
