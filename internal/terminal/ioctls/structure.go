//go:build linux

package ioctls

// A structure is a form in which a program gets and sets all the settings that its
// system has.
type structure struct {
	size int
	get  func(d Device) ([]byte, error)
	// set changes the Modes, and does not apply them.
	set func(d Device, data []byte) error
}

// structureRequests names the four requests that go with a structure.
type structureRequests struct {
	getName, setName, suffix string
	get, now, drain, flush   uint32
	old                      bool // as in Request
}

func (t table) addStructure(s structure, r structureRequests) {
	t[r.get] = &Request{Name: r.getName + r.suffix, Old: r.old, get: s.get}
	set := func(when string, order Order, flushInput bool) *Request {
		return &Request{
			Name: r.setName + when + r.suffix, In: s.size, Order: order, Changes: true, Old: r.old,
			FlushesInput: flushInput && !r.old, show: showSettingsChange,
			do: action(func(d Device, arg Argument) error {
				if err := s.set(d, arg.Data); err != nil {
					return err
				}
				return d.Apply(flushInput)
			}),
		}
	}
	t[r.now], t[r.drain], t[r.flush] = set("", AfterWrites, false), set("W", AfterDrain, false), set("F", AfterDrain, true)
}
