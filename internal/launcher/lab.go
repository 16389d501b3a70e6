package launcher

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"sync"
	"syscall"
	"time"

	"github.com/specnb/specnb/internal/echarts"
)

// LabOptions say what JupyterLab shows and where it listens.
type LabOptions struct {
	Folder    string // empty for the examples
	IP        string
	Port      int // the next free one is taken if it is busy, except behind a proxy
	BaseURL   BaseURL
	NoBrowser bool
}

const (
	firstNotebook = "tour.ipynb"

	// noNews keeps JupyterLab from greeting a newcomer with a question.
	noNews = `{"disabledExtensions": {"@jupyterlab/apputils-extension:announcements": true}}`

	// serve starts JupyterLab. Ctrl-C and a closed terminal signal it as well as
	// us, and it would exit with its kernels still running; on the SIGTERM that
	// we pass on, it shuts them down.
	serve = `import signal
for number in signal.SIGINT, signal.SIGHUP:
    signal.signal(number, lambda *_: None)
from jupyterlab.labapp import main
main()`
)

// Lab serves JupyterLab until ctx ends or the user shuts it down, and prints
// the link to it on out. The token is $JUPYTER_TOKEN, or else a random one.
func (l *Launcher) Lab(ctx context.Context, opt LabOptions, out io.Writer) error {
	if err := opt.BaseURL.checkPort(opt.IP, opt.Port); err != nil {
		return err
	}
	root, examples, err := l.labFolder(opt.Folder)
	if err != nil {
		return err
	}
	env, err := l.Prepare(ctx)
	if err != nil {
		return err
	}
	page := "/lab"
	if examples != "" {
		l.trustExamples(ctx, env, filepath.Join(root, examples))
		if first := path.Join(examples, firstNotebook); exists(filepath.Join(root, first)) {
			page += "/tree/" + first
		}
	}
	args, err := l.withManual(ctx, serve, examples)
	if err != nil {
		return err
	}
	token := cmp.Or(os.Getenv("JUPYTER_TOKEN"), rand.Text())

	if err := writeFile(filepath.Join(l.jupyterDir("config"), "labconfig", "page_config.json"), []byte(noNews)); err != nil {
		return err
	}
	// The token is in this file, and so not among the arguments that ps shows.
	config := filepath.Join(l.jupyterDir("config"), "lab-"+rand.Text()+".json")
	if err := os.WriteFile(config, l.labConfig(opt, root, page, token, env.echarts), 0o600); err != nil {
		return err
	}
	defer os.Remove(config)
	// This listens before the lab does, since WSL takes a moment to forward a port.
	var door doorway
	if !opt.NoBrowser {
		if door, err = newDoorway(); err != nil {
			return err
		}
		defer door.Close()
	}
	server := env.Command(ctx, append(args, "--config="+config)...)
	server.Dir = root
	server.Stdout, server.Stderr = l.log.Writer(), l.log.Writer()
	server.Cancel = func() error { return server.Process.Signal(syscall.SIGTERM) }
	l.log.Printf("Starting JupyterLab in %s ...", root)
	started := time.Now()
	if err := server.Start(); err != nil {
		return err
	}

	running, stop := context.WithCancel(ctx)
	var wg sync.WaitGroup
	wg.Go(func() {
		address, ok := l.awaitServer(running, opt.IP, server.Process.Pid, started)
		if !ok {
			return
		}
		if opt.BaseURL.host != "" {
			l.log.Printf("The proxy must pass its requests, with their whole paths, to %s.", address)
		}
		link := opt.BaseURL.link(address, page, token)
		fmt.Fprintf(out, "\nJupyterLab is ready. Ctrl-C stops it.\n\n    %s\n\n", link)
		if !opt.NoBrowser {
			wg.Go(func() {
				if env.browserCommand(running, door.ticket(link)).Run() != nil && running.Err() == nil {
					l.log.Print("No browser could be started: open the link yourself.")
				}
			})
		}
		l.buildGopls(running)
	})
	err = server.Wait()
	stop()
	wg.Wait()
	if err != nil && ctx.Err() == nil {
		return fmt.Errorf("JupyterLab stopped: %w", err)
	}
	return nil
}

// labFolder returns the folder to serve, and the path from it to the examples
// if they are part of it.
func (l *Launcher) labFolder(folder string) (root, examples string, err error) {
	if folder == "" && l.checkout != "" {
		return filepath.Join(l.checkout, "notebooks"), ".", nil
	}
	if root, err = filepath.Abs(folder); err != nil {
		return "", "", err
	}
	if folder != "" {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			return "", "", fmt.Errorf("there is no folder %s: name the folder that holds your notebooks", folder)
		}
		return root, "", nil
	}
	files, err := l.examples()
	if err != nil {
		return "", "", err
	}
	dir := filepath.Join(root, examplesFolder)
	n, err := copyExamples(files, dir)
	if err != nil {
		return "", "", fmt.Errorf("copying the examples: %w; start in a folder that you can write in. "+
			"In a container, run as the owner of the mounted folder, which is user 0 under rootless Docker or Podman", err)
	}
	if n > 0 {
		l.log.Printf("Copied the example notebooks to %s", dir)
	}
	return root, examplesFolder, nil
}

// trustExamples signs the notebooks in dir that are byte for byte the bundled
// ones, so that their saved charts are live when first opened. They are as
// trustworthy as this program. Failing here costs only that.
func (l *Launcher) trustExamples(ctx context.Context, env *Environment, dir string) {
	files, _ := l.examples()
	var paths []string
	for name, bundled := range files {
		file := filepath.Join(dir, name)
		if data, err := os.ReadFile(file); err == nil && path.Ext(name) == ".ipynb" && bytes.Equal(data, bundled) {
			paths = append(paths, file)
		}
	}
	if len(paths) == 0 {
		return
	}
	const trust = "from nbformat.sign import TrustNotebookApp; TrustNotebookApp.launch_instance()"
	if err := quietly(env.Command(ctx, append([]string{"-c", trust}, paths...)...)); err != nil && ctx.Err() == nil {
		l.log.Printf("The examples will show pictures until you run them: %v", err)
	}
}

func (l *Launcher) labConfig(opt LabOptions, root, page, token, echartsPath string) []byte {
	type object = map[string]any
	pageConfig := object{}
	static := []string{}
	if echartsPath != "" {
		static = append(static, filepath.Dir(echartsPath))
		pageConfig[echarts.PageKey] = opt.BaseURL.join("static/" + echartsFile)
	}
	server := object{
		"ip":                 opt.IP,
		"port":               opt.Port,
		"root_dir":           root,
		"open_browser":       false,
		"allow_root":         true,
		"answer_yes":         true,
		"extra_static_paths": static,
		"tornado_settings":   object{"page_config_data": pageConfig},
	}
	opt.BaseURL.configure(server)
	data, _ := json.Marshal(object{ // plain values always encode
		"Application":      object{"log_level": "ERROR"},
		"ServerApp":        server,
		"IdentityProvider": object{"token": token},
		"LabApp": object{
			"default_url":  opt.BaseURL.join(page),
			"open_browser": false,
			// Each folder remembers its own open tabs.
			"workspaces_dir": filepath.Join(l.jupyterDir("workspaces"), fingerprint([]byte(root))),
			// These three would reach for the network.
			"news_url":                nil,
			"check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
			"extension_manager":       "readonly",
		},
		"LanguageServerManager": object{"autodetect": false},
		"KernelSpecManager":     object{"allowed_kernelspecs": []string{"gonb"}},
		"MappingKernelManager": object{
			"default_kernel_name": "gonb",
			// Otherwise GoNB's state shows as "Unknown" until a cell has run.
			"untracked_message_types": []string{},
		},
	})
	return data
}

// awaitServer returns the server's address once it accepts a connection. Its
// runtime file gives the port, but is written before it listens.
func (l *Launcher) awaitServer(ctx context.Context, ip string, pid int, started time.Time) (address string, ok bool) {
	if net.ParseIP(ip).IsUnspecified() {
		ip = "127.0.0.1"
	}
	file := filepath.Join(l.jupyterDir("runtime"), fmt.Sprintf("jpserver-%d.json", pid))
	for {
		select {
		case <-ctx.Done():
			return "", false
		case <-time.After(50 * time.Millisecond):
		}
		// An older file was left by a killed server with the same process ID.
		if info, err := os.Stat(file); err != nil || info.ModTime().Before(started.Truncate(time.Second)) {
			continue
		}
		var server struct{ Port int }
		if data, err := os.ReadFile(file); err != nil || json.Unmarshal(data, &server) != nil {
			continue
		}
		address = net.JoinHostPort(ip, strconv.Itoa(server.Port))
		if connection, err := net.DialTimeout("tcp", address, time.Second); err == nil {
			connection.Close()
			return address, true
		}
	}
}

// buildGopls runs once the server is up: it takes a minute, and cells run
// without it.
func (l *Launcher) buildGopls(ctx context.Context) {
	gopls := goplsPart()
	if l.has(gopls) {
		return
	}
	if err := l.ensure(ctx, gopls); err == nil {
		l.log.Print("Completion works in every kernel started or restarted from now on.")
	} else if ctx.Err() == nil {
		l.log.Printf("Going on without completion: %v", err)
	}
}
