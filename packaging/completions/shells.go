//go:build linux

package main

import (
	"fmt"
	"strings"
)

func (c command) bash() string {
	var all, valued []string
	var cases string
	for _, o := range c.options {
		all = append(all, o.spellings()...)
		reply := "return"
		switch {
		case o.value == "":
			continue
		case o.choices() != "":
			reply = fmt.Sprintf(`mapfile -t COMPREPLY < <(compgen -W '%s' -- "$cur"); return`, o.choices())
		case o.takesFile():
			reply = "compopt -o default; return"
		}
		valued = append(valued, o.spellings()...)
		cases += fmt.Sprintf("\t%s) %s ;;\n", strings.Join(o.spellings(), "|"), reply)
	}
	for _, w := range c.words {
		all = append(all, w.name)
	}
	var wrapped string
	if c.wraps {
		wrapped = fmt.Sprintf(`	local i first='%s'
	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		%s) [[ ${COMP_WORDS[++i]} != = ]] || ((i++)) ;;
		-*) ;;
		*)
			[[ $first ]] || { compopt -o default; return; }
			first= ;;
		esac
	done
	if ((i == COMP_CWORD)) && [[ $cur != -* ]]; then
		mapfile -t COMPREPLY < <(if [[ $first ]]; then compgen -W "$first" -- "$cur"; else compgen -c -- "$cur"; fi)
		return
	fi
`, c.first, strings.Join(valued, "|"))
	}
	return fmt.Sprintf(`%[1]s() {
	local cur=${2#=} prev=$3
	[[ $prev != = ]] || prev=${COMP_WORDS[COMP_CWORD - 2]}
%[3]s	case $prev in
%[4]s	esac
	mapfile -t COMPREPLY < <(compgen -W '%[5]s' -- "$cur")
}
complete -F %[1]s %[2]s
`, "_"+strings.ReplaceAll(c.name, "-", "_"), c.name, wrapped, cases, strings.Join(all, " "))
}

func (c command) zsh() string {
	quote := func(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
	escape := strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, ":", `\:`).Replace
	text := "#compdef " + c.name + "\nlocal -a settings=(\n"
	for _, w := range c.words {
		text += "\t" + quote(w.name+":"+w.help) + "\n"
	}
	text += ")\n_arguments -S"
	for _, o := range c.options {
		for _, name := range o.spellings() {
			var argument string
			switch {
			case o.choices() != "":
				argument = ":" + o.value + ":(" + o.choices() + ")"
			case o.takesFile():
				argument = ":" + o.value + ":_files"
			case o.value != "":
				argument = ":" + o.value + ": "
			}
			if argument != "" && strings.HasPrefix(name, "--") {
				name += "="
			}
			text += " \\\n\t" + quote(name+"["+escape(o.help)+"]"+argument)
		}
	}
	switch {
	case c.first != "":
		return text + " \\\n\t'(-)1:system:(" + c.first + ")' '*::command:_normal'\n"
	case c.wraps:
		return text + " \\\n\t'(-)1:command:_command_names -e' '*::arguments:_normal'\n"
	case c.words != nil:
		return text + " \\\n\t'*:setting:{_describe setting settings}'\n"
	}
	return text + " \\\n\t'*:line:_files -W /dev'\n"
}

func (c command) fish() string {
	quote := func(text string) string { return "'" + strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace(text) + "'" }
	start := "complete -c " + c.name
	text := start + " -f\n"
	if c.first != "" {
		text += fmt.Sprintf("%[1]s -n 'not __fish_seen_subcommand_from %[2]s' -a '%[2]s'\n", start, c.first)
		text += fmt.Sprintf("%s -n '__fish_seen_subcommand_from %s' -a '(__fish_complete_subcommand --fcs-skip=2)'\n", start, c.first)
	} else if c.wraps {
		text += start + " -a '(__fish_complete_subcommand)'\n"
	}
	for _, o := range c.options {
		text += start + " -l " + o.long
		for _, letter := range o.short {
			text += " -s " + string(letter)
		}
		switch {
		case o.takesFile():
			text += " -rF"
		case o.value != "":
			text += " -xa " + quote(o.choices())
		}
		text += " -d " + quote(o.help) + "\n"
	}
	for _, w := range c.words {
		text += fmt.Sprintf("%s --arguments=%s -d %s\n", start, w.name, quote(w.help))
	}
	return text
}
