package issue

import (
	"net"
	"slices"
	"strings"
)

func addressesOf(link net.Interface) (ips []net.IP) {
	addresses, _ := link.Addrs()
	for _, a := range addresses {
		if prefix, ok := a.(*net.IPNet); ok {
			ips = append(ips, prefix.IP)
		}
	}
	return ips
}

func isUsable(link net.Interface) bool {
	return link.Flags&(net.FlagUp|net.FlagLoopback) == net.FlagUp
}

// address returns the best address of the named interface, or of any that is up.
func address(name string, v4 bool) string {
	links, _ := net.Interfaces()
	var found []net.IP
	for _, link := range links {
		if link.Name == name || (name == "" && isUsable(link)) {
			found = append(found, slices.DeleteFunc(addressesOf(link), func(ip net.IP) bool { return (ip.To4() != nil) != v4 })...)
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
	links, _ := net.Interfaces()
	var lines []string
	for _, link := range links {
		line := link.Name + ":"
		for _, ip := range addressesOf(link) {
			if all || (isUsable(link) && ip.IsGlobalUnicast()) {
				line += " " + ip.String()
			}
		}
		if line != link.Name+":" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}
