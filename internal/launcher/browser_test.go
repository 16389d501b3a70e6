package launcher

import (
	"net/http"
	"path/filepath"
	"testing"
)

func TestTicketWorksOnce(t *testing.T) {
	door, err := newDoorway()
	check(t, err)
	defer door.Close()
	const link = "http://127.0.0.1/lab?token=secret"
	ticket := door.ticket(link)
	for i, visit := range []struct{ address, want string }{{ticket + "x", ""}, {ticket, link}, {ticket, ""}} {
		request, err := http.NewRequest(http.MethodGet, visit.address, nil)
		check(t, err)
		response, err := http.DefaultTransport.RoundTrip(request) // follows no redirect
		check(t, err)
		response.Body.Close()
		if got := response.Header.Get("Location"); got != visit.want {
			t.Errorf("visit %d leads to %q, want %q", i+1, got, visit.want)
		}
	}
}

func TestTicketIsNotForAnotherUser(t *testing.T) {
	const client, server = "127.0.0.1:50000", "127.0.0.1:40000"
	row := func(prefix, from, to, user string) string {
		return "0: " + prefix + tableAddress(from) + " " + prefix + tableAddress(to) + " 01 0:0 0:0 0 " + user + " 0 1\n"
	}
	ourEnd := row("", server, client, "1000")
	for _, test := range []struct {
		name, table  string
		linux, onWSL bool
	}{
		{"this user", row("", client, server, "1000"), true, true},
		{"another", row("", client, server, "1001"), false, false},
		{"another, by IPv6", row("0000000000000000FFFF0000", client, server, "1001"), false, false},
		{"root", row("", client, server, "0"), false, true},
		{"not listed", "", false, true},
	} {
		for wsl, want := range map[bool]bool{false: test.linux, true: test.onWSL} {
			if ownsSocket(ourEnd+test.table, client, server, 1000, wsl) != want {
				t.Errorf("%s, with WSL %v: want %v", test.name, wsl, want)
			}
		}
	}
}

func TestWSLOpensTheBrowserOfWindows(t *testing.T) {
	bin := t.TempDir()
	check(t, writeProgram(filepath.Join(bin, "rundll32.exe"), []byte("#!/bin/sh\nprintf %s \"$*\"")))
	t.Setenv("PATH", bin)
	t.Setenv("WSL_DISTRO_NAME", "Debian")
	t.Setenv("BROWSER", "")
	got, err := new(Environment).browserCommand(t.Context(), "http://127.0.0.1:1/a").Output()
	if string(got) != "url.dll,FileProtocolHandler http://127.0.0.1:1/a" {
		t.Errorf("Windows was asked for %q (%v)", got, err)
	}
}
