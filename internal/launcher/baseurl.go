package launcher

import (
	"errors"
	"fmt"
	"net"
	"net/url"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// A BaseURL is where a proxy serves the lab: a path, and perhaps the proxy's
// scheme and host. The zero value is the root of the lab's own address.
type BaseURL struct{ scheme, host, path string }

// plainPath matches a path that Jupyter, which makes patterns of it, can serve.
var plainPath = regexp.MustCompile(`^[\w/.~@-]*$`)

// Set reads a path or a whole address, as the value of a flag.
func (b *BaseURL) Set(text string) error {
	u, err := url.Parse(text)
	if err != nil || !plainPath.MatchString(u.EscapedPath()) || u.User != nil || u.RawQuery+u.Fragment+u.Opaque != "" {
		return errBaseURL
	}
	whole := (u.Scheme == "http" || u.Scheme == "https") && u.Hostname() != ""
	if !whole && u.Scheme+u.Host != "" {
		return errBaseURL
	}
	// A browser names the origin in lower case, and without the usual port.
	host := strings.TrimSuffix(strings.ToLower(u.Host), map[string]string{"http": ":80", "https": ":443"}[u.Scheme])
	*b = BaseURL{u.Scheme, host, path.Join("/", u.Path)}
	return nil
}

var errBaseURL = errors.New("give a path such as /notebooks/, or an address such as https://example.org/notebooks/, with only letters, digits and -._~@ between the slashes")

// join returns the path under which the server has a page.
func (b BaseURL) join(page string) string { return path.Join("/", b.path, page) }

// link returns the address of a page, at the proxy if its host is known.
func (b BaseURL) link(address, page, token string) string {
	link := url.URL{Scheme: "http", Host: address, Path: b.join(page), RawQuery: url.Values{"token": {token}}.Encode()}
	if b.host != "" {
		link.Scheme, link.Host = b.scheme, b.host
	}
	return link.String()
}

// checkPort fails if the lab is behind a proxy and cannot have its port. The proxy
// knows one port, and would send the token to whoever has taken it.
func (b BaseURL) checkPort(ip string, port int) error {
	if b == (BaseURL{}) {
		return nil
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(ip, strconv.Itoa(port)))
	if err != nil {
		return fmt.Errorf("%w: behind a proxy the lab takes no other port, so free this one, or change it in --port and in the proxy", err)
	}
	return listener.Close()
}

// configure adds to the settings of Jupyter's server.
func (b BaseURL) configure(server map[string]any) {
	if b == (BaseURL{}) {
		return
	}
	server["base_url"] = b.path
	server["port_retries"] = 0 // in case the port was taken after checkPort
	if b.host != "" {
		// Jupyter refuses a Host that is not local, and an Origin that is not the
		// Host. A proxy either passes the Host on or replaces it: allow for both.
		public := url.URL{Scheme: b.scheme, Host: b.host}
		server["local_hostnames"] = []string{"localhost", public.Hostname()}
		server["allow_origin"] = public.String()
		server["trust_xheaders"] = true
	}
}
