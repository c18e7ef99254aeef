// Package utmp keeps the login records in the GNU C library's format.
package utmp

import (
	"bytes"
	"encoding/binary"
	"runtime"
	"time"
)

// Kind is ut_type.
type Kind uint16

// The kinds of record that belong to a terminal.
const (
	Init  Kind = 5 // init has started a process
	Login Kind = 6 // the process waits for a user
	User  Kind = 7
	Dead  Kind = 8
)

// A Record says who has a terminal.
type Record struct {
	Kind         Kind
	PID, Session int
	Line         string // without /dev/
	ID           string // four bytes that identify the slot
	User, Host   string
	Time         time.Time
}

// wideTime reports whether an architecture's records have 64-bit times. A 64-bit
// architecture with a 32-bit sibling keeps the sibling's layout, except s390x.
func wideTime(arch string) bool { return arch == "arm64" || arch == "s390x" || arch == "loong64" }

func recordSize(wide bool) int {
	if wide {
		return 400
	}
	return 384
}

var wide = wideTime(runtime.GOARCH)

const pidAt, lineAt, idAt, userAt, hostAt, exitAt, sessionAt = 4, 8, 40, 44, 76, 332, 336

func (r Record) encode(wide bool) []byte {
	data, order := make([]byte, recordSize(wide)), binary.NativeEndian
	order.PutUint16(data, uint16(r.Kind))
	order.PutUint32(data[pidAt:], uint32(r.PID))
	copy(data[lineAt:idAt], r.Line)
	copy(data[idAt:userAt], r.ID)
	copy(data[userAt:hostAt], r.User)
	copy(data[hostAt:exitAt], r.Host)
	for i, n := range [...]int64{int64(r.Session), r.Time.Unix(), int64(r.Time.Nanosecond() / 1000)} {
		if wide {
			order.PutUint64(data[sessionAt+8*i:], uint64(n))
		} else {
			order.PutUint32(data[sessionAt+4*i:], uint32(n))
		}
	}
	return data
}

// decode reads the fields by which a record is found.
func decode(data []byte) Record {
	text := func(field []byte) string {
		before, _, _ := bytes.Cut(field, []byte{0})
		return string(before)
	}
	return Record{
		Kind: Kind(binary.NativeEndian.Uint16(data)), PID: int(binary.NativeEndian.Uint32(data[pidAt:])),
		Line: text(data[lineAt:idAt]), ID: text(data[idAt:userAt]), User: text(data[userAt:hostAt]),
	}
}

// isPlausible reports whether data can be a record of the given layout. Under the wrong
// layout, the seconds fall where a small number belongs.
func isPlausible(data []byte, wide bool) bool {
	const lastKind = 9
	order := binary.NativeEndian
	if order.Uint16(data) > lastKind {
		return false
	} else if wide {
		return order.Uint64(data[sessionAt:]) < 1<<32 && order.Uint64(data[sessionAt+16:]) < 1e6
	}
	return order.Uint32(data[sessionAt+8:]) < 1e6
}

// IDOf returns the usual ID for a line: its last four bytes.
func IDOf(line string) string { return line[max(0, len(line)-4):] }
