package ioctls

import (
	"golang.org/x/sys/unix"
)

// termioFormat is Linux's struct termio: the low halves of the flag words,
// the discipline, and the first few special characters.
func termioFormat() format {
	const lineAt, charsAt = 8, 9
	return format{
		size: charsAt + termioChars, lacks: lacksExtensions,
		encode: func(t *unix.Termios) []byte {
			data := words{t.Iflag, t.Oflag, t.Cflag, t.Lflag}.encode(2)
			return append(append(data, t.Line), t.Cc[:termioChars]...)
		},
		decode: func(data []byte, t *unix.Termios) {
			low := readWords(data, 2)
			for i, word := range [...]*uint32{&t.Iflag, &t.Oflag, &t.Cflag, &t.Lflag} {
				*word = *word&^0xffff | low[i]
			}
			t.Line = data[lineAt]
			copy(t.Cc[:], data[charsAt:])
		},
	}
}
