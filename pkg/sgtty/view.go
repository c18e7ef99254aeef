package sgtty

import "github.com/ttykit/ttykit/pkg/termios"

// A View shows one terminal's settings through the old structures. Those say
// less than termios does, so a View remembers enough to promise that:
//
//   - setting what was just got changes nothing;
//   - getting returns what was just set;
//   - setting an earlier Sgttyb again, after RAW or any other change made
//     through the old structures, brings back exactly the earlier settings;
//   - that still holds if another interface has meanwhile changed some other
//     setting, which then stays, or has made any change and undone it.
//
// Keep one View for as long as the terminal is in use, and tell it of changes
// made in other ways with [View.Update].
type View struct {
	layers
	// left is the layers as old programs left them, once an Update has followed, since
	// a later Update may return to them. Otherwise it is zero.
	left layers
}

// layers keep what old programs have asked for apart from the settings that they found.
type layers struct {
	start  termios.Settings // the settings without the changes of old programs
	cooked termios.Settings // when start is RAW, what came before
	// params and local are what old programs have made of start.
	params Sgttyb
	local  Local
	// asked has the modes of eightBits that a program has set. They outrank parity.
	// One that only describes start gives way to parity instead: see overruled.
	asked Local
}

// NewView returns a View of s.
func NewView(s termios.Settings) *View {
	v := &View{layers: layers{start: s, cooked: guessCooked(s), params: read(s)}}
	v.local = readLocal(v.notRaw())
	return v
}

// Settings returns the settings now in force.
func (v *View) Settings() termios.Settings { return v.render(v.params) }

// Update replaces the settings, as tcsetattr does.
func (v *View) Update(s termios.Settings) {
	if s == v.Settings() {
		return
	}
	if v.left == (layers{}) && v.hasOldChanges() {
		v.left = v.layers
	}
	hasLeft := v.left != layers{}
	if hasLeft && v.left.render(v.left.params) == s {
		v.layers = v.left
		return
	}
	flat := v.layers
	flat.flatten(s)
	next, ok := v.changedBeneath(flat)
	if !ok && hasLeft && !isRaw(s) { // raw settings must go on hiding the latest cooked ones
		next, ok = v.left.changedBeneath(flat)
	}
	if !ok {
		next = flat
	}
	v.layers = next
}

func (v *layers) hasOldChanges() bool { return v.render(v.params) != v.start }

// changedBeneath returns layers that have the settings of flat, but from which the changes
// of old programs can still be taken off. It reports whether there are such layers.
func (v *layers) changedBeneath(flat layers) (next layers, ok bool) {
	now, wanted := v.render(v.params), flat.start
	if !v.hasOldChanges() || isRaw(now) != isRaw(wanted) {
		return next, false
	}
	next = flat
	next.start, next.cooked = v.start.Patch(now, wanted), v.cooked
	next.local |= v.overruled(v.params)
	if isRaw(v.start) && !isRaw(now) { // the change is to the cooked settings, and start stays as raw as it was
		next.start, next.cooked = withRawPartOf(next.start, v.start), v.cooked.Patch(now, wanted)
	}
	ok = next.shownLocal() == flat.shownLocal()
	if read(now) == read(wanted) { // the old words may say more than can be read from the settings
		local := readLocal(wanted)
		changed := readLocal(now) ^ local
		next.params, next.local, next.asked, ok = v.params, v.local&^changed|local&changed, v.asked&^changed, true
	}
	return next, ok && isRaw(next.start) == isRaw(v.start) && next.render(next.params) == wanted
}

// flatten makes s the start, and so forgets what the settings were before old programs
// changed them.
func (v *layers) flatten(s termios.Settings) {
	params, parity := read(s), v.params.Flags&ANYP
	if isRaw(s) {
		notRaw := v.params
		notRaw.Flags &^= RAW
		v.cooked = v.render(notRaw)
		if v.params.Flags&RAW != 0 {
			params.Flags |= v.params.Flags & rawHides &^ read(v.render(v.params)).Flags
		}
	}
	v.start, v.params = s, params
	v.params.Flags |= v.hiddenCRMOD()
	v.local = readLocal(v.notRaw())
	v.asked &= v.local
	v.keepOutranked(parity)
}

// keepOutranked remembers the parity that LLITOUT or LPASS8 is holding off, for when
// they end. It does not if start contradicts it.
func (v *layers) keepOutranked(parity Flags) {
	p := v.params
	p.Flags |= parity
	if v.asked != 0 && v.params.Flags&ANYP == 0 && v.render(p) == v.start {
		v.params = p
	}
}

// Sgttyb answers TIOCGETP.
func (v *View) Sgttyb() Sgttyb { return v.params }

// SetSgttyb does the translating for TIOCSETP and TIOCSETN. A speed code above
// EXTB reads back, and leaves the real speed as it was before any was set.
func (v *View) SetSgttyb(p Sgttyb) { v.params, v.left = p, layers{} }

// Tchars answers TIOCGETC.
func (v *View) Tchars() Tchars { return tcharsOf(v.chars(tcharsControls)) }

// SetTchars does the translating for TIOCSETC.
func (v *View) SetTchars(t Tchars) { v.setChars(tcharsControls, t.bytes()) }

// Ltchars answers TIOCGLTC.
func (v *View) Ltchars() Ltchars { return ltcharsOf(v.chars(ltcharsControls)) }

// SetLtchars does the translating for TIOCSLTC.
func (v *View) SetLtchars(l Ltchars) { v.setChars(ltcharsControls, l.bytes()) }

// Local answers TIOCLGET.
func (v *View) Local() Local { return v.shownLocal() }

func (v *layers) shownLocal() Local { return v.local &^ v.overruled(v.params) }

// SetLocal does the translating for TIOCLSET. LLITOUT, LPASS8 and LCTLECH show
// no effect until RAW is off.
//
// Once LLITOUT or LPASS8 has been set here, characters have eight bits and no parity
// until it is cleared, whatever EVENP and ODDP say. Where one is on only because
// the terminal had eight bits already, choosing a parity turns it off.
func (v *View) SetLocal(l Local) {
	v.local, v.asked, v.left = l|v.overruled(v.params), l&eightBits, layers{}
}

// overruled returns the modes that stay in local, but are off for as long as p's parity lasts.
func (v *layers) overruled(p Sgttyb) Local {
	if !v.selectsParity(p) {
		return 0
	}
	return v.local & eightBits &^ v.asked
}

// selectsParity reports whether p asks for a parity that start does not have.
func (v *layers) selectsParity(p Sgttyb) bool {
	parity := p.Flags & ANYP
	return parity != 0 && parity != readParity(v.notRaw())
}

// hiddenCRMOD returns CRMOD if RAW has turned off the only half of it that was on.
func (v *layers) hiddenCRMOD() Flags {
	if isRaw(v.start) && v.cooked.Flags&(termios.ICRNL|termios.ONLCR) == termios.ICRNL {
		return CRMOD
	}
	return 0
}

// notRaw returns start, or if that is RAW, what leaving RAW makes of it.
func (v *layers) notRaw() termios.Settings {
	if isRaw(v.start) {
		return withRawPartOf(v.start, v.cooked)
	}
	return v.start
}

func (v *layers) chars(controls [wireSize]termios.Control) (b [wireSize]byte) {
	for i, c := range controls {
		b[i] = oldChar(v.start.Chars[c])
	}
	return b
}

func (v *layers) setChars(controls [wireSize]termios.Control, b [wireSize]byte) {
	for i, c := range controls {
		setChar(&v.start.Chars[c], b[i])
	}
}

// render returns the settings that p and the local word make of start. It never
// works from an earlier result, so no sequence of old requests can lose anything.
func (v *layers) render(p Sgttyb) termios.Settings {
	s := v.start
	wasRaw, wantRaw := isRaw(s), p.Flags&RAW != 0
	if wasRaw && !wantRaw {
		s = withRawPartOf(s, v.cooked)
	}
	before, old := s, read(s)
	old.Flags |= v.hiddenCRMOD()
	write(&s, old, p)
	oldLocal, local := readLocal(v.notRaw()), v.local&^v.overruled(p)
	writeLocal(&s, oldLocal, local)
	if v.asked&^oldLocal != 0 || (v.asked != 0 && v.selectsParity(p)) {
		widen(&s, local)
	}
	switch {
	case wasRaw && wantRaw:
		s = stayRaw(s, before, p.Flags)
	case wantRaw:
		s = enterRaw(s)
	case isRaw(s): // LLITOUT has cleared the last of cookedFlags, and s must not read as RAW
		s.Flags |= termios.ISIG
	}
	return s
}
