// Package textfile reads small text files the way people really save them.
package textfile

import (
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Read returns a file's text as UTF-8 with LF at the end of each line. It refuses a file
// of more than limit bytes, and reads no further than that.
func Read(path string, limit int) (string, error) {
	text, err := ReadInOwnCharset(path, limit)
	return ToUTF8(text), err
}

// ReadInOwnCharset is Read for text that goes to a terminal, whose character set may be the
// file's. It returns what [Normalize] gives.
func ReadInOwnCharset(path string, limit int) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, int64(limit)+1))
	if err == nil && len(data) > limit {
		err = fmt.Errorf("%s is larger than the limit of %d KiB", path, limit>>10)
	}
	if err != nil {
		return "", err
	}
	return Normalize(data), nil
}

// Normalize ends each line with LF, drops a byte-order mark, and turns text that is marked
// as UTF-16 into UTF-8. Every other byte stays as it is.
func Normalize(data []byte) string {
	text := string(data)
	switch {
	case strings.HasPrefix(text, "\xff\xfe"):
		text = fromUTF16(data[2:], binary.LittleEndian)
	case strings.HasPrefix(text, "\xfe\xff"):
		text = fromUTF16(data[2:], binary.BigEndian)
	default:
		text = strings.TrimPrefix(text, "\ufeff")
	}
	if !strings.Contains(text, "\n") {
		return strings.ReplaceAll(text, "\r", "\n")
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\r\n", "\n"), "\r\n", "\n")
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}

// ToUTF8 reads each byte that is not valid UTF-8 as Latin-1, since a
// file that two editors have touched may mix both.
func ToUTF8(text string) string {
	var out strings.Builder
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd") {
			r = rune(text[i])
		}
		out.WriteRune(r)
	}
	return out.String()
}
