//go:build linux

package extended

import (
	"fmt"
	"hash/crc32"
	"testing"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
)

// If this fails, give the requests new numbers, and then note the new sum here.
func TestTheEncodingBelongsToTheseNumbers(t *testing.T) {
	var meaning string
	for bit := range 64 {
		meaning += termios.Flags(1<<bit).String() + ","
	}
	for c := range (termios.Settings{}).Chars {
		meaning += termios.Control(c).String() + ","
	}
	if got := fmt.Sprintf("%x %x", GetRequest, crc32.ChecksumIEEE([]byte(meaning))); got != "407c74f0 9c080d71" {
		t.Error(got)
	}
}

func FuzzDecode(f *testing.F) {
	for seed := range 50 {
		f.Add(Append(nil, arbitrary.New(seed).Settings()))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s := Decode(append(data, make([]byte, Size)...))
		if again := Append(nil, s); len(again) != Size || Decode(again) != s {
			t.Errorf("%+v does not survive", s)
		}
		var bsd termios.BSD
		if bsd.UnmarshalBinary(append(data, make([]byte, 44)...)[:44]) != nil {
			t.Fatal("44 bytes were refused")
		}
		same := bsd
		termios.ToBSD(termios.FromBSD(&bsd), &same)
		if termios.Diff(termios.FromBSD(&same), termios.FromBSD(&bsd)) != nil {
			t.Errorf("%+v became %+v", bsd, same)
		}
	})
}
