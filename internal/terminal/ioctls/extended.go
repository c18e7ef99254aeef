//go:build linux

package ioctls

import (
	"github.com/ttykit/ttykit/internal/settings/extended"
)

// addExtended adds the requests of our own stty. They do not count as Old, so on
// another terminal the kernel refuses them.
func (t table) addExtended() {
	t[extended.GetRequest] = &Request{Name: "TTYKIT_GET", get: func(d Device) ([]byte, error) {
		return extended.Append(extended.Append(nil, d.Modes().Settings()), d.Modes().cooked()), nil
	}}
	for number, order := range map[uint32]Order{extended.SetRequest: AfterWrites, extended.SetDrainRequest: AfterDrain} {
		t[number] = &Request{
			Name: "TTYKIT_SET", In: extended.Size, Order: order, Changes: true, show: showSettingsChange,
			do: action(func(d Device, arg Argument) error {
				d.Modes().Update(extended.Decode(arg.Data))
				d.Modes().lacks = lacksNothing
				return d.Apply(false)
			}),
		}
	}
}
