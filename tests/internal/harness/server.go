package harness

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/specnb/specnb/tests/internal/kerneltest"
)

// A Lab is a running "specnb lab".
type Lab struct {
	Link *url.URL // as printed, with the token
	Stop func()   // presses Ctrl-C and expects a clean exit; the test's end does so too
}

// Lab starts "specnb lab" and waits for its link.
func (p Program) Lab(t testing.TB, args ...string) Lab {
	t.Helper()
	cmd := p.Command(append([]string{"lab", "--no-browser", "--port", FreePort(t)}, args...)...)
	var log strings.Builder
	cmd.Stderr = &log
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.WaitDelay = time.Minute // a kernel left running keeps stderr open, and Wait then fails
	stdout, err := cmd.StdoutPipe()
	Check(t, err)
	Check(t, cmd.Start())
	stop := sync.OnceFunc(func() {
		// A terminal signals the whole group. Wait tells if it had ended already.
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGINT)
		if err := cmd.Wait(); err != nil {
			t.Errorf("specnb lab: %v", err)
		}
		t.Logf("specnb lab said:\n%s", &log)
	})
	t.Cleanup(stop)
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		if line := strings.TrimSpace(lines.Text()); strings.HasPrefix(line, "http://") {
			link, err := url.Parse(line)
			Check(t, err)
			return Lab{Link: link, Stop: stop}
		}
	}
	t.Fatal("specnb lab printed no link")
	return Lab{}
}

// FreePort returns a port that nothing listens on.
func FreePort(t testing.TB) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	Check(t, err)
	defer listener.Close()
	return fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
}

// URL returns the address of a path on the server, with the token.
func (l Lab) URL(path string) string {
	link := *l.Link
	link.Path = path
	return link.String()
}

// Get fetches an address.
func Get(t testing.TB, address string) (body string, status int) {
	t.Helper()
	response, err := http.Get(address)
	Check(t, err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	Check(t, err)
	return string(data), response.StatusCode
}

// Offline returns environment variables that send a program's web requests to
// a local proxy, which forwards none and fails the test for each.
func Offline(t testing.TB) []string {
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		t.Errorf("the network was needed: %s %s", r.Method, r.Host)
		http.Error(w, "offline", http.StatusBadGateway)
	}))
	t.Cleanup(proxy.Close)
	variables := []string{"NO_PROXY=127.0.0.1,localhost", "no_proxy=127.0.0.1,localhost"}
	for _, name := range []string{"HTTP_PROXY", "HTTPS_PROXY", "http_proxy", "https_proxy"} {
		variables = append(variables, name+"="+proxy.URL)
	}
	return variables
}

// Kernel starts a kernel that lasts as long as the test.
func Kernel(t testing.TB, opt kerneltest.Options) *kerneltest.Kernel {
	t.Helper()
	DependOnCheckout(t)
	// Not t.Context: it ends before the clean-up can shut the kernel down.
	kernel, err := kerneltest.Start(context.Background(), opt)
	Check(t, err)
	t.Cleanup(func() { Check(t, kernel.Close()) })
	return kernel
}

// Execute runs a cell that has to succeed, and returns its plain text.
func Execute(t testing.TB, kernel *kerneltest.Kernel, code string) string {
	t.Helper()
	reply, err := kernel.Execute(code)
	Check(t, err)
	return reply.Text
}
