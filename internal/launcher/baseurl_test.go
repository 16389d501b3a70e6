package launcher

import (
	"net"
	"testing"
)

func TestLinkUnderABaseURL(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "http://127.0.0.1:8888/lab?token=t",
		"/":                                "http://127.0.0.1:8888/lab?token=t",
		"user/ann":                         "http://127.0.0.1:8888/user/ann/lab?token=t",
		"/lab/":                            "http://127.0.0.1:8888/lab/lab?token=t",
		"https://Example.org:443/a@b.org/": "https://example.org/a@b.org/lab?token=t",
		"http://[::1]:8080":                "http://[::1]:8080/lab?token=t",
	} {
		var base BaseURL
		check(t, base.Set(text))
		if got := base.link("127.0.0.1:8888", "/lab", "t"); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
	for _, text := range []string{"/a b/", "/a(b/", "/a%2Fb", "/a?b", "//example.org/a", "example.org:80/a", "https:///a", "https://ann@example.org/"} {
		wantError(t, new(BaseURL).Set(text), "give a path")
	}
}

func TestBusyPortStopsOnlyALabBehindAProxy(t *testing.T) {
	other, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	port, proxied := other.Addr().(*net.TCPAddr).Port, BaseURL{path: "/notebooks"}
	check(t, BaseURL{}.checkPort("127.0.0.1", port))
	wantError(t, proxied.checkPort("127.0.0.1", port), "free this one")
	check(t, other.Close())
	check(t, proxied.checkPort("127.0.0.1", port))
}
