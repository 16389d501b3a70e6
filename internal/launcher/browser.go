package launcher

import (
	"context"
	"crypto/rand"
	"encoding/binary"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
)

// ticketLife is how long a browser may take to start.
const ticketLife = 2 * time.Minute

// A doorway takes the user's browser to the lab. The lab's link cannot be given
// to a browser, since every user of the machine can read a command line. Jupyter
// hides it in a file, which a snap's browser, or one outside WSL, cannot read.
// So the browser gets a ticket: a loopback address that redirects to the link
// once, and not for another user.
type doorway struct{ net.Listener }

func newDoorway() (doorway, error) {
	listener, err := net.Listen("tcp4", "127.0.0.1:0")
	return doorway{listener}, err
}

// ticket starts to serve a redirect to link, and returns its address.
func (d doorway) ticket(link string) string {
	path := "/" + rand.Text()
	var used atomic.Bool
	server := &http.Server{Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		if r.URL.Path != path || !fromThisUser(r.RemoteAddr, d.Addr().String()) || used.Swap(true) {
			http.Error(w, "This address works only once, and for one user. Open the link that specnb printed.", http.StatusForbidden)
			return
		}
		http.Redirect(w, r, link, http.StatusSeeOther)
	})}
	go server.Serve(d)
	time.AfterFunc(ticketLife, func() { server.Close() })
	return "http://" + d.Addr().String() + path
}

// fromThisUser tells whether the client's end of a connection is this user's.
func fromThisUser(client, server string) bool {
	sockets, err := os.ReadFile("/proc/net/tcp")
	if err != nil {
		return true // macOS, where the ticket is on no command line either
	}
	more, _ := os.ReadFile("/proc/net/tcp6") // absent without IPv6
	return ownsSocket(string(sockets)+string(more), client, server, os.Geteuid(), inWSL())
}

// ownsSocket looks the client up in Linux's table of sockets. Under WSL the
// browser is on Windows: its socket is not there, or is that of root's relay.
func ownsSocket(table, client, server string, user int, wsl bool) bool {
	from, to := tableAddress(client), tableAddress(server)
	for line := range strings.Lines(table) {
		// An IPv6 socket has the IPv4 address at the end of its own.
		if f := strings.Fields(line); len(f) > 7 && strings.HasSuffix(f[1], from) && strings.HasSuffix(f[2], to) {
			return f[7] == strconv.Itoa(user) || wsl && f[7] == "0"
		}
	}
	return wsl
}

// tableAddress writes an IPv4 address and port as /proc/net/tcp does.
func tableAddress(address string) string {
	parsed := netip.MustParseAddrPort(address)
	return fmt.Sprintf("%08X:%04X", binary.NativeEndian.Uint32(parsed.Addr().AsSlice()), parsed.Port())
}

func inWSL() bool { return os.Getenv("WSL_DISTRO_NAME") != "" }

// browserCommand opens an address in $BROWSER or the user's default browser.
func (e *Environment) browserCommand(ctx context.Context, address string) *exec.Cmd {
	if inWSL() && os.Getenv("BROWSER") == "" {
		if windows, err := exec.LookPath("rundll32.exe"); err == nil {
			return command(ctx, windows, "url.dll,FileProtocolHandler", address)
		}
	}
	cmd := e.Command(ctx, "-c", "import sys, webbrowser; sys.exit(not webbrowser.open(input(), new=2))")
	cmd.Stdin = strings.NewReader(address + "\n")
	return cmd
}
