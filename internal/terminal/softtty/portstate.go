//go:build linux

package softtty

// A portState says who has a [Port] open, and what is to become of them.
//
//	closed --first open--> open --the ports are finished--> ending --none is sending--> ended
//	   ^                    |                                  |                          |
//	   |                    '---- the carrier drops, or the far end goes ----.------------'
//	   |                                                                     v
//	   '---- its reader has caught up or stopped, and is hung up ------- hangingUp
//
// The last close leads from any state to closed. The output may then still be leaving: see
// [closing].
type portState uint8

const (
	closed portState = iota
	open
	ending
	ended
	// hangingUp waits for a program that is reading. A hang-up discards unread input. On a wire
	// the last bytes come well before the carrier drops, but here both can come at once.
	hangingUp
)

// isSealed reports whether no more input is let in.
func (s portState) isSealed() bool { return s == ended || s == hangingUp }

// watchesReader reports whether the port will be taken from its openers, once they have read
// what there is.
func (s portState) watchesReader() bool { return s != closed && s != open }
