package textfile

import (
	"strings"
	"testing"
)

func TestEveryWayOfSaving(t *testing.T) {
	for _, saved := range []string{
		"é\nb\n", "é\r\nb\r\n", "é\rb\r", "\ufeffé\r\nb\n", "\xe9\nb\n",
		"\xff\xfe\xe9\x00\r\x00\n\x00b\x00\n\x00", "\xfe\xff\x00\xe9\x00\n\x00b\x00\n",
	} {
		if got := ToUTF8(Normalize([]byte(saved))); got != "é\nb\n" {
			t.Errorf("%q reads as %q", saved, got)
		}
	}
}

func TestAnEndlessFileIsRefused(t *testing.T) {
	if _, err := Read("/dev/zero", 64<<10); err == nil || !strings.Contains(err.Error(), "64 KiB") {
		t.Error(err)
	}
}
