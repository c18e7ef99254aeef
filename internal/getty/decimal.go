//go:build linux

package getty

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A decimal is a flag's whole number. Unlike pflag's own, it does not take 010 for octal.
type decimal[T int | uint] struct{ value *T }

func (d decimal[T]) String() string { return fmt.Sprint(*d.value) }

func (d decimal[T]) Type() string { return "int" }

func (d decimal[T]) Set(text string) error {
	text = strings.TrimSpace(text)
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		n, err = strconv.ParseInt(text, 0, 64) // as in 0x10
	}
	switch {
	case err != nil:
		return errors.New("it is not a whole number")
	case (n < 0) != (T(n) < 0) || int64(T(n)) != n:
		return errors.New("it is out of range")
	}
	*d.value = T(n)
	return nil
}
