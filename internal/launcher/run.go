package launcher

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/specnb/specnb/internal/echarts"
)

// A Job is a notebook to execute and the files to write from it.
type Job struct {
	notebook string
	outputs  []string // each ends in .html or .ipynb
}

// Plan turns the arguments of run into jobs. An input is a notebook or a
// folder of them. An output is a .html or .ipynb file, or a folder for pages.
func Plan(inputs, outputs []string, inPlace bool) ([]Job, error) {
	notebooks, err := listNotebooks(inputs)
	if err != nil {
		return nil, err
	}
	var jobs []Job
	writer := map[string]string{}
	for _, notebook := range notebooks {
		job := Job{notebook: notebook}
		for _, output := range outputs {
			file, err := outputFile(notebook, output)
			if err != nil {
				return nil, err
			}
			if other, taken := writer[file]; taken && other != notebook {
				return nil, fmt.Errorf("%s and %s would both be written to %s: give -o a folder, or run them one at a time", other, notebook, file)
			}
			writer[file] = notebook
			job.outputs = append(job.outputs, file)
		}
		if inPlace {
			job.outputs = append(job.outputs, notebook)
		}
		jobs = append(jobs, job)
	}
	return jobs, nil
}

func listNotebooks(inputs []string) ([]string, error) {
	var notebooks []string
	for _, input := range inputs {
		info, err := os.Stat(input)
		if err != nil {
			return nil, fmt.Errorf("cannot read %s: %w", input, errors.Unwrap(err))
		}
		if !info.IsDir() {
			if filepath.Ext(input) != ".ipynb" {
				return nil, fmt.Errorf("%s is not a notebook: its name should end in .ipynb", input)
			}
			notebooks = append(notebooks, filepath.Clean(input))
			continue
		}
		entries, err := os.ReadDir(input)
		if err != nil {
			return nil, err
		}
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool {
			return e.IsDir() || filepath.Ext(e.Name()) != ".ipynb" || strings.HasPrefix(e.Name(), ".")
		})
		if len(entries) == 0 {
			return nil, fmt.Errorf("the folder %s holds no .ipynb file", input)
		}
		for _, entry := range entries {
			notebooks = append(notebooks, filepath.Join(input, entry.Name()))
		}
	}
	return notebooks, nil
}

func outputFile(notebook, output string) (string, error) {
	info, err := os.Stat(output)
	switch ext := filepath.Ext(output); {
	case err == nil && info.IsDir(), err != nil && ext == "" && output != "":
		return filepath.Join(output, strings.TrimSuffix(filepath.Base(notebook), ".ipynb")+".html"), nil
	case ext == ".html", ext == ".ipynb":
		return filepath.Clean(output), nil
	}
	return "", fmt.Errorf("cannot write %q: -o takes a .html file, a .ipynb file or a folder", output)
}

// Run executes the notebooks, each in a new kernel that starts in the
// notebook's folder. One that fails does not stop the rest.
func (l *Launcher) Run(ctx context.Context, jobs []Job) error {
	env, err := l.Prepare(ctx)
	if err != nil {
		return err
	}
	var failed []string
	for _, job := range jobs {
		running, err := enter(job.notebook)
		if err != nil {
			return err
		}
		l.log.Printf("Running %s ...", job.notebook)
		start := time.Now()
		args := []string{
			filepath.Join(env.kernel.scripts, "execute.py"),
			"--echarts=" + env.echarts, "--echarts-key=" + echarts.PageKey,
			"--", job.notebook,
		}
		cmd := env.Command(ctx, append(args, job.outputs...)...)
		cmd.Env = append(cmd.Env, running)
		cmd.Stdout, cmd.Stderr = l.log.Writer(), l.log.Writer()
		var exit *exec.ExitError
		switch err := cmd.Run(); {
		case ctx.Err() != nil:
			return ctx.Err()
		case errors.As(err, &exit):
			failed = append(failed, job.notebook)
		case err != nil:
			return err
		case len(job.outputs) == 0:
			l.log.Printf("Every cell ran (%.0f s). Nothing was saved: -o or --in-place does that.", time.Since(start).Seconds())
		default:
			l.log.Printf("Every cell ran (%.0f s).", time.Since(start).Seconds())
		}
	}
	if len(failed) > 0 {
		return fmt.Errorf("%s failed", strings.Join(failed, ", "))
	}
	return nil
}

// enter returns the variable that tells a "specnb run" in a cell which notebooks
// are running around it. It fails if the notebook is one of them already.
func enter(notebook string) (variable string, err error) {
	const name = "SPECNB_RUNNING"
	path, err := filepath.Abs(notebook)
	if err != nil {
		return "", err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	around, mark := os.Getenv(name), fingerprint([]byte(path))
	if slices.Contains(strings.Fields(around), mark) {
		return "", fmt.Errorf("%s runs itself, which would never end: put \"specnb run\" in a notebook that it does not run", notebook)
	}
	return name + "=" + around + " " + mark, nil
}
