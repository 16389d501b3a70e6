// Package browser_test looks at the product in Chromium, with no network.
package browser_test

import (
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/proto"

	"github.com/specnb/specnb/tests/internal/harness"
)

// patience bounds every wait. Only a failure should reach it.
const patience = 2 * time.Minute

// chromium starts $CHROMIUM or the browser on the PATH. It can reach no host
// but 127.0.0.1.
func chromium(t *testing.T) *rod.Browser {
	var path string
	for _, name := range []string{os.Getenv("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		if path, _ = exec.LookPath(name); path != "" {
			break
		}
	}
	if path == "" && os.Getenv("CI") != "" {
		t.Fatal("there is no Chromium, and CI may not skip the browser tests")
	} else if path == "" {
		t.Skip("there is no Chromium: put it on the PATH, or name it in CHROMIUM")
	}
	process := launcher.New().Bin(path).Leakless(false).NoSandbox(os.Geteuid() == 0).
		Set("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1").
		Set("no-proxy-server").Set("disable-gpu").Set("disable-quic").Set("disable-component-update")
	control, err := process.Launch()
	harness.Check(t, err)
	t.Cleanup(process.Cleanup)
	t.Cleanup(process.Kill)
	browser := rod.New().ControlURL(control).NoDefaultDevice()
	harness.Check(t, browser.Connect())
	return browser
}

// A tab is a page that fails its test on a console error, an uncaught
// exception, a dialog or a request to another host.
type tab struct {
	*rod.Page
	t *testing.T
}

func newTab(t *testing.T, browser *rod.Browser) tab {
	page, err := browser.Page(proto.TargetCreateTarget{})
	harness.Check(t, err)

	watched, stop := page.WithCancel()
	var wg sync.WaitGroup
	wg.Go(watched.EachEvent(
		func(e *proto.RuntimeConsoleAPICalled) {
			if e.Type == proto.RuntimeConsoleAPICalledTypeError && len(e.Args) > 0 {
				t.Errorf("console error: %v %s", e.Args[0].Value, e.Args[0].Description)
			}
		},
		func(e *proto.RuntimeExceptionThrown) {
			t.Errorf("uncaught exception: %s %+v", e.ExceptionDetails.Text, e.ExceptionDetails.Exception)
		},
		func(e *proto.LogEntryAdded) {
			if e.Entry.Level == proto.LogLogEntryLevelError {
				t.Errorf("console error: %s %s", e.Entry.Text, e.Entry.URL)
			}
		},
		func(e *proto.PageJavascriptDialogOpening) {
			if e.Type != proto.PageDialogTypeBeforeunload {
				t.Errorf("a script opened a dialog: %q", e.Message)
			}
			_ = proto.PageHandleJavaScriptDialog{Accept: true}.Call(page) // if it stays open, the next wait fails
		},
		func(e *proto.NetworkRequestWillBeSent) {
			if u, err := url.Parse(e.Request.URL); err != nil || u.Host != "" && u.Hostname() != "127.0.0.1" {
				t.Errorf("a request to the network: %s", e.Request.URL)
			}
		},
	))
	p := tab{page, t}
	p.resize(1400, 1000)
	t.Cleanup(func() {
		p.keepScreenshot()
		stop()
		wg.Wait()
		page.Timeout(10 * time.Second).Close() // a notebook with unsaved changes would not let go
	})
	return p
}

// keepScreenshot saves the page's last look among the test's artifacts, which
// "go test -artifacts" keeps.
func (p tab) keepScreenshot() {
	if picture, err := p.Timeout(10*time.Second).Screenshot(false, nil); err == nil {
		harness.Write(p.t, filepath.Join(p.t.ArtifactDir(), "page.png"), string(picture))
	}
}

func (p tab) resize(width, height int) {
	p.t.Helper()
	size := proto.EmulationSetDeviceMetricsOverride{Width: width, Height: height, DeviceScaleFactor: 1}
	harness.Check(p.t, p.SetViewport(&size))
}

// prefer asks for the "light" or the "dark" theme.
func (p tab) prefer(scheme string) {
	p.t.Helper()
	features := []*proto.EmulationMediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	harness.Check(p.t, proto.EmulationSetEmulatedMedia{Features: features}.Call(p))
}

func (p tab) open(address string) {
	p.t.Helper()
	harness.Check(p.t, p.Timeout(patience).Navigate(address))
}

// eval returns the value of a JavaScript expression, as text. In it, $$(s) is
// an array of the elements that match s.
func (p tab) eval(expression string, args ...any) string {
	p.t.Helper()
	value, err := p.try(expression, args...)
	harness.Check(p.t, err)
	return value
}

func (p tab) try(expression string, args ...any) (string, error) {
	result, err := proto.RuntimeEvaluate{
		Expression: "($$ => String(" + fmt.Sprintf(expression, args...) + "))(s => [...document.querySelectorAll(s)])",
	}.Call(p.Timeout(patience))
	if err != nil {
		return "", err
	}
	if result.ExceptionDetails != nil {
		return "", fmt.Errorf("%s: %s", expression, result.ExceptionDetails.Exception.Description)
	}
	return result.Result.Value.Str(), nil
}

// await waits for a JavaScript expression to be true.
func (p tab) await(what, expression string, args ...any) {
	p.t.Helper()
	var err error
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(100 * time.Millisecond) {
		var value string
		if value, err = p.try("!!("+expression+")", args...); value == "true" {
			return
		}
	}
	p.t.Fatalf("waited in vain for %s (last error: %v); the page reads:\n%.2000s",
		what, err, strings.TrimSpace(p.eval("document.body.innerText")))
}

// awaitKernel waits for JupyterLab to connect to the kernel. If it misses the
// kernel's first status, it says Unknown until a cell runs.
func (p tab) awaitKernel() {
	p.t.Helper()
	p.await("the kernel",
		"['Idle', 'Unknown'].some(state => document.body.innerText.includes('Go (specnb) | ' + state))")
}

// click clicks the element that matches the selector and has the text.
func (p tab) click(selector, text string) {
	p.t.Helper()
	element, err := p.Timeout(patience).ElementR(selector, "^"+text+"$")
	harness.Check(p.t, err)
	harness.Check(p.t, element.Click(proto.InputMouseButtonLeft, 1))
}
