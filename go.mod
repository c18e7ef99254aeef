module github.com/ttykit/ttykit

go 1.25.0

require (
	github.com/spf13/cobra v1.10.2
	github.com/spf13/pflag v1.0.9
	golang.org/x/crypto v0.53.0
	golang.org/x/sys v0.46.0
	golang.org/x/term v0.44.0
)

require github.com/inconshreveable/mousetrap v1.1.0 // indirect
