package ioctls

import (
	"encoding/binary"

	"golang.org/x/sys/unix"
)

// termioFormat is Linux's struct termio: the low halves of the flag words,
// the discipline, and the first few special characters.
func termioFormat() format {
	const lineAt, charsAt = 8, 9
	flagWords := func(t *unix.Termios) [4]*uint32 { return [...]*uint32{&t.Iflag, &t.Oflag, &t.Cflag, &t.Lflag} }
	return format{
		size: charsAt + termioChars, lacks: lacksExtensions,
		encode: func(t *unix.Termios) (data []byte) {
			for _, word := range flagWords(t) {
				data = binary.NativeEndian.AppendUint16(data, uint16(*word))
			}
			return append(append(data, t.Line), t.Cc[:termioChars]...)
		},
		decode: func(data []byte, t *unix.Termios) {
			for i, word := range flagWords(t) {
				*word = *word&^0xffff | uint32(binary.NativeEndian.Uint16(data[2*i:]))
			}
			t.Line = data[lineAt]
			copy(t.Cc[:], data[charsAt:])
		},
	}
}
