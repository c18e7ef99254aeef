//go:build linux

package getty_test

import (
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

func TestABannerThatIsNotUTF8(t *testing.T) {
	t.Parallel()
	const koi8 = "\xf0\xd2\xc9\xd7\xc5\xd4"
	banner := file(t, koi8+" \\s\r\n")
	start(t, "LINE -f "+banner).Shows("\r\n" + koi8 + " Linux\r\n")
	start(t, "LINE --stty iutf8 -f "+banner).Shows("\r\nðÒÉ×ÅÔ Linux\r\n")
	got := rig.Run(t, "", rig.Command(t, "getty"), "--check", "-l", "/bin/sh", "-f", banner)
	if got.Status != 0 || !strings.Contains(got.Stderr, banner+" is not UTF-8") {
		t.Error(got)
	}
}

func TestALinuxBannerInAClass(t *testing.T) {
	t.Parallel()
	tab := file(t, "default:zz:hn=box:if="+file(t, `\s on %h`))
	s := start(t, "LINE --issue-file= --gettytab "+tab)
	s.Shows("Linux on box")
	s.stderr.Expect(`ignoring .* no capability "zz"`)
	if got := rig.Run(t, "", rig.Command(t, "getty"), "--check", "-l", "/bin/sh", "--gettytab", tab); got.Status != 1 {
		t.Error(got)
	}
}

func TestAddresses(t *testing.T) {
	t.Parallel()
	rig.Need(t, "ip")
	// A veth has a carrier only while its peer is up.
	cmd := rig.Isolated(t, "unshare", "--net", "sh", "-ec", `
		ip link add dead type veth peer name dead-peer && ip link add live type veth peer name live-peer || exit 77
		ip addr add 192.0.2.1/24 dev dead; ip addr add 198.51.100.1/24 dev live; ip addr add 203.0.113.1/24 dev live label live:1
		for link in dead live live-peer; do ip link set $link up; done
		until ip link show live | grep -q 'state UP' && ip link show dead | grep -q NO-CARRIER; do sleep 0.1; done
		exec "$0" --show-issue -f "$1"`, rig.Command(t, "getty"), file(t, `\4 \4{live:1} \4{dead} \a.`))
	got := rig.Collect(t, cmd)
	if got.Status == 77 {
		rig.Skip(t, "veth links")
	}
	if got.Stdout != "198.51.100.1 203.0.113.1 192.0.2.1 live: 198.51.100.1 203.0.113.1\n." {
		t.Error(got)
	}
}
