package browser_test

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/specnb/specnb/tests/internal/harness"
)

func TestLabBehindAProxy(t *testing.T) {
	browser, specnb, dir := chromium(t), harness.Specnb(t), t.TempDir()
	specnb.Must(t, "setup")
	harness.WriteNotebook(t, filepath.Join(dir, "lynx.ipynb"), harness.Import+"\n%%\nnb.Lynx().Show()")

	// The proxy serves only its prefix, and replaces the Host, as nginx does.
	const prefix = "/lab/" // also the name of JupyterLab's own page
	lab := &url.URL{Scheme: "http", Host: "127.0.0.1:" + harness.FreePort(t)}
	routes := http.NewServeMux()
	routes.Handle(prefix, &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) { r.SetURL(lab) }})
	proxy := httptest.NewServer(routes)
	t.Cleanup(proxy.Close)

	// This browser only notes its command line.
	opener := filepath.Join(t.TempDir(), "browser")
	const script = "#!/bin/sh\nprintf %s \"$*\" >\"$0.new\" && mv \"$0.new\" \"$0.args\""
	harness.Check(t, os.WriteFile(opener, []byte(script), 0o755))
	specnb.Variables = append(harness.Offline(t), "BROWSER="+opener)
	link := specnb.Lab(t, dir, "--no-browser=false", "--port", lab.Port(), "--base-url", proxy.URL+prefix).Link
	harness.Contains(t, link.String(), proxy.URL+"/lab/lab?token=")

	var ticket []byte
	for deadline := time.Now().Add(patience); ticket == nil && time.Now().Before(deadline); {
		time.Sleep(50 * time.Millisecond)
		ticket, _ = os.ReadFile(opener + ".args")
	}
	if !strings.HasPrefix(string(ticket), "http://127.0.0.1:") ||
		strings.Contains(string(ticket), link.Query().Get("token")) {
		t.Fatalf("the browser was started with %q", ticket)
	}

	p := newTab(t, browser)
	p.open(string(ticket))
	p.await("the folder", "document.body.innerText.includes('lynx.ipynb')")
	// From here on there is only the cookie, with which Jupyter checks the origin.
	p.open(proxy.URL + prefix + "doc/tree/lynx.ipynb")
	p.awaitKernel()
	p.click(".lm-MenuBar-itemLabel", "Run")
	p.click(".lm-Menu-itemLabel", "Run All Cells")
	p.wantLiveCharts(1)
	p.await("the cell to finish", "$$('.jp-InputPrompt').at(-1).textContent === '[1]:'")
	p.click(".lm-MenuBar-itemLabel", "File")
	p.click(".lm-Menu-itemLabel", "Save Notebook")
	p.await("the notebook to be saved", "document.body.innerText.includes('Saving completed')")
	if harness.ReadNotebook(t, filepath.Join(dir, "lynx.ipynb")).Figures() != 1 {
		t.Error("the figure was not saved")
	}
}
