package sgtty_test

import (
	"encoding/binary"
	"testing"

	"github.com/ttykit/ttykit/pkg/sgtty"
)

func TestWireForms(t *testing.T) {
	params := sgtty.Sgttyb{InputSpeed: sgtty.B300, OutputSpeed: sgtty.EXTA, Erase: '#', Kill: sgtty.Off, Flags: sgtty.BS1 | sgtty.RAW}
	want := binary.NativeEndian.AppendUint16([]byte{7, 14, '#', 0xff}, 0o100040)
	if got, _ := params.MarshalBinary(); string(got) != string(want) {
		t.Errorf("sgttyb is %q, want %q", got, want)
	}
	var decoded sgtty.Sgttyb
	if err := decoded.UnmarshalBinary(want); err != nil || decoded != params {
		t.Errorf("decoded %+v, %v", decoded, err)
	}
	var chars sgtty.Tchars
	err := chars.UnmarshalBinary([]byte{1, 2, 3, 4, 5, 6})
	if err != nil || chars != (sgtty.Tchars{Intr: 1, Quit: 2, Start: 3, Stop: 4, EOF: 5, Break: 6}) {
		t.Errorf("decoded %+v, %v", chars, err)
	}
	for _, size := range []int{0, 5, 8} {
		if decoded.UnmarshalBinary(make([]byte, size)) == nil || chars.UnmarshalBinary(make([]byte, size)) == nil {
			t.Errorf("%d bytes were accepted", size)
		}
	}
}

func TestSpeeds(t *testing.T) {
	for code := sgtty.B0; code <= sgtty.EXTB; code++ {
		if baud, ok := code.Baud(); !ok || sgtty.SpeedOf(baud) != code {
			t.Errorf("code %d is %d baud", code, baud)
		}
	}
	if baud, ok := sgtty.Speed(16).Baud(); ok {
		t.Errorf("code 16 is %d baud", baud)
	}
	if code := sgtty.SpeedOf(115200); code != sgtty.EXTB {
		t.Errorf("115200 baud is code %d", code)
	}
}
