//go:build linux

// Completions writes the commands' completions for bash, zsh and fish below a
// directory such as /usr/share. They come from the commands' own tables.
package main

import (
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/ttykit/ttykit/internal/build"
	"github.com/ttykit/ttykit/internal/getty"
	"github.com/ttykit/ttykit/internal/ptyrun"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/internal/stty"
	"github.com/ttykit/ttykit/pkg/ldisc"
)

// A command is what a shell needs to know to complete one command.
type command struct {
	name    string
	options []option
	words   []word
	// wraps says that its operands are another command.
	wraps bool
	// first lists the words of which one must stand before that command, if any must.
	first string
}

type option struct {
	short, long, help string
	value             string // the kind of argument that it needs, or ""
}

type word struct{ name, help string }

// choices returns the values that an option can have, if they are few.
func (o option) choices() string {
	return map[string]string{"dialect": "linux bsd minix v7", "bits": "32 64"}[o.long]
}

func (o option) takesFile() bool {
	return slices.Contains([]string{"FILE", "DEVICE", "DIR", "PATHS", "PROGRAM"}, o.value)
}

func (o option) spellings() []string {
	names := []string{"--" + o.long}
	for _, letter := range o.short {
		names = append(names, "-"+string(letter))
	}
	return names
}

func fromCobra(name string, cmd *cobra.Command) command {
	c := command{name: name}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		value, help := pflag.UnquoteUsage(flag)
		if flag.NoOptDefVal != "" {
			value = ""
		}
		if !flag.Hidden {
			c.options = append(c.options, option{flag.Shorthand, flag.Name, help, value})
		}
	})
	return c
}

func sttyCommand() command {
	c := command{name: "ttykit-stty"}
	for _, o := range stty.Options {
		c.options = append(c.options, option{o.Short, o.Long, o.Help, o.Value})
	}
	for w := range words.All(ldisc.Linux) {
		help := w.Help
		if len(help) > 70 {
			help = help[:strings.LastIndexByte(help[:66], ' ')] + " ..."
		}
		c.words = append(c.words, word{w.Name, help})
		if w.Negatable {
			c.words = append(c.words, word{"-" + w.Name, "the opposite of " + w.Name})
		}
	}
	return c
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: completions DIRECTORY")
	}
	wrapper := fromCobra("ptyrun", ptyrun.Command(nil))
	wrapper.wraps = true
	builder := fromCobra("ttykit-build", build.Command(nil, nil))
	builder.wraps, builder.first = true, "v7 bsd minix sysv"
	for _, c := range []command{wrapper, builder, fromCobra("ttykit-getty", getty.Grammar()), sttyCommand()} {
		for name, text := range map[string]string{
			"bash-completion/completions/" + c.name:         c.bash(),
			"zsh/site-functions/_" + c.name:                 c.zsh(),
			"fish/vendor_completions.d/" + c.name + ".fish": c.fish(),
		} {
			path := filepath.Join(os.Args[1], name)
			if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
				log.Fatal(err)
			}
			if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
				log.Fatal(err)
			}
		}
	}
}
