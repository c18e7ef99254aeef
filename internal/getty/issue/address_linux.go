package issue

import (
	"encoding/binary"
	"net"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// A localAddress is one address of this machine.
type localAddress struct {
	ip    net.IP
	link  net.Interface
	label string // the alias that it has, such as eth0:1
}

// isLive reports whether the address is on a link to other machines that has a carrier.
func (a localAddress) isLive() bool {
	return a.link.Flags&(net.FlagUp|net.FlagRunning|net.FlagLoopback) == net.FlagUp|net.FlagRunning
}

// localAddresses asks the kernel, since package net does not tell an address's label.
// Those of one link stand together.
func localAddresses() (all []localAddress) {
	links, _ := net.Interfaces()
	data, _ := syscall.NetlinkRIB(unix.RTM_GETADDR, unix.AF_UNSPEC)
	messages, _ := syscall.ParseNetlinkMessage(data)
	byLink := map[int][]localAddress{}
	for _, message := range messages {
		if message.Header.Type == unix.RTM_NEWADDR && len(message.Data) >= unix.SizeofIfAddrmsg {
			index := int(binary.NativeEndian.Uint32(message.Data[4:])) // ifa_index
			byLink[index] = append(byLink[index], parseAddress(&message))
		}
	}
	for _, link := range links {
		for _, a := range byLink[link.Index] {
			a.link = link
			all = append(all, a)
		}
	}
	return all
}

func parseAddress(message *syscall.NetlinkMessage) (a localAddress) {
	attributes, _ := syscall.ParseNetlinkRouteAttr(message)
	for _, attribute := range attributes {
		switch kind := attribute.Attr.Type; {
		case kind == unix.IFA_LABEL:
			a.label = unix.ByteSliceToString(attribute.Value)
		case kind == unix.IFA_LOCAL, kind == unix.IFA_ADDRESS && a.ip == nil: // with both, the second is the peer's
			a.ip = attribute.Value
		}
	}
	return a
}

// address returns the best address of the named interface or alias, or of any live link.
func address(name string, v4 bool) string {
	var found []net.IP
	for _, a := range localAddresses() {
		wanted := a.isLive()
		if name != "" {
			wanted = name == a.link.Name || name == a.label
		}
		if wanted && (a.ip.To4() != nil) == v4 {
			found = append(found, a.ip)
		}
	}
	if len(found) == 0 {
		return ""
	}
	return found[max(0, slices.IndexFunc(found, net.IP.IsGlobalUnicast))].String()
}

// addressTable has a line for each interface: with all its addresses, or with
// those by which another machine could reach it.
func addressTable(all bool) string {
	var table strings.Builder
	link := ""
	for _, a := range localAddresses() {
		reachable := a.isLive() && a.ip.IsGlobalUnicast()
		if !all && !reachable {
			continue
		}
		if a.link.Name != link {
			link = a.link.Name
			table.WriteString("\n" + link + ":")
		}
		table.WriteString(" " + a.ip.String())
	}
	return (table.String() + "\n")[1:]
}
