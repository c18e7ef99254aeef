package utmp

import (
	"io"
	"os"
	"slices"
	"time"

	"golang.org/x/sys/unix"
)

const (
	historyPath = "/var/log/wtmp"
	// sizeLimit is far more than a table of terminals takes.
	sizeLimit = 16 << 20
	// lockWait is short because any user can hold a read lock for ever.
	lockWait = time.Second
)

func openCurrent(flag int) (*os.File, error) {
	f, err := os.OpenFile("/var/run/utmp", flag, 0)
	if os.IsNotExist(err) {
		return os.OpenFile("/run/utmp", flag, 0)
	}
	return f, err
}

// Write puts r in the table of current sessions, and adds it to the history. If
// init has a slot for the same process, r takes that slot. A file that is missing,
// locked or not ours to write is left alone, as the C library would. So is a file of
// another layout.
func Write(r Record) {
	r.Time = time.Now()
	if f, err := openCurrent(os.O_RDWR); err == nil {
		if lock(f) && hasOurLayout(f) {
			r = replace(f, r)
		}
		_ = f.Close()
	}
	if f, err := os.OpenFile(historyPath, os.O_RDWR, 0); err == nil {
		if lock(f) && hasOurLayout(f) {
			end, _ := f.Seek(0, io.SeekEnd)
			put(f, r, end/int64(recordSize(wide)), true)
		}
		_ = f.Close()
	}
}

// End records that the session on a line is over, if one is recorded there.
func End(line string) {
	for _, r := range current() {
		if r.Line == line && (r.Kind == User || r.Kind == Login) {
			r.Kind, r.User = Dead, ""
			Write(r)
		}
	}
}

func current() []Record {
	f, err := openCurrent(os.O_RDONLY)
	if err != nil {
		return nil
	}
	defer func() { _ = f.Close() }()
	if !hasOurLayout(f) {
		return nil
	}
	return readAll(f)
}

// hasOurLayout tells our files from those of another C library, such as musl, by their
// size and their first records. A file of ours may end in a torn record.
func hasOurLayout(f *os.File) bool {
	info, err := f.Stat()
	ours, others := int64(recordSize(wide)), int64(recordSize(!wide))
	if err != nil || (info.Size()%ours != 0 && info.Size()%others == 0) {
		return false
	}
	record := make([]byte, ours)
	for slot := range min(3, info.Size()/ours) {
		if _, err := f.ReadAt(record, slot*ours); err != nil || !isPlausible(record, wide) {
			return false
		}
	}
	return true
}

// replace writes r over the record of the same process or ID, or else at the end.
// It returns r with the ID of the slot that it took.
func replace(f *os.File, r Record) Record {
	records := readAll(f)
	slot := slices.IndexFunc(records, func(old Record) bool {
		return old.PID == r.PID && (old.Kind == Init || old.Kind == Login) && old.ID != ""
	})
	if slot >= 0 {
		r.ID = records[slot].ID
	} else {
		slot = slices.IndexFunc(records, func(old Record) bool { return old.Kind >= Init && old.Kind <= Dead && old.ID == r.ID })
	}
	if slot >= 0 {
		put(f, r, int64(slot), false)
	} else {
		put(f, r, int64(len(records)), true)
	}
	return r
}

// put writes r into a slot. If a new record does not fit on the disk, it leaves no
// part of it behind.
func put(f *os.File, r Record, slot int64, isNew bool) {
	offset := slot * int64(recordSize(wide))
	if _, err := f.WriteAt(r.encode(wide), offset); err != nil && isNew {
		_ = f.Truncate(offset)
	}
}

func lock(f *os.File) bool {
	whole := unix.Flock_t{Type: unix.F_WRLCK}
	for deadline := time.Now().Add(lockWait); time.Now().Before(deadline); {
		if err := unix.FcntlFlock(f.Fd(), unix.F_SETLK, &whole); err == nil {
			return true
		}
		time.Sleep(5 * time.Millisecond)
	}
	return false
}

func readAll(f *os.File) (records []Record) {
	data, _ := io.ReadAll(io.LimitReader(f, sizeLimit))
	for one := range slices.Chunk(data, recordSize(wide)) {
		if len(one) == recordSize(wide) {
			records = append(records, decode(one))
		}
	}
	return records
}

// Users counts the sessions in which somebody is logged in.
func Users() (n int) {
	for _, r := range current() {
		if r.Kind == User && r.User != "" {
			n++
		}
	}
	return n
}
