package launcher

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"sync"
)

//go:embed pins scripts/*.*
var assets embed.FS

// asset returns a file that was embedded when this package was compiled.
func asset(name string) []byte {
	data, err := assets.ReadFile(name)
	if err != nil {
		panic(err)
	}
	return data
}

// A Launcher prepares and starts kernels and Jupyter.
type Launcher struct {
	home     string // holds every part
	checkout string // the checkout around the working folder, if any
	bundle   fs.FS  // the module's source and notebooks, for use with no checkout
	log      *log.Logger
}

// New returns a Launcher that says what it is doing on progress. Its home is
// $SPECNB_HOME, or else specnb in the user's cache folder.
func New(bundle fs.FS, progress io.Writer) (*Launcher, error) {
	home := os.Getenv("SPECNB_HOME")
	if home == "" {
		cache, err := os.UserCacheDir()
		if err != nil {
			return nil, fmt.Errorf("there is no cache folder (%w): set SPECNB_HOME to a folder that specnb may write in", err)
		}
		home = filepath.Join(cache, "specnb")
	}
	home, err := filepath.Abs(home)
	if err != nil {
		return nil, err
	}
	cwd, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	return &Launcher{home: home, checkout: findCheckout(cwd), bundle: bundle, log: log.New(progress, "", 0)}, nil
}

// An Environment is a finished set-up.
type Environment struct {
	kernel    kernelSpec
	python    string   // the interpreter that has Jupyter
	variables []string // its environment, in which our kernel is named "gonb"
	echarts   string   // the path of the library; empty if it could not be had
}

// Prepare does whatever part of the set-up is missing, except for gopls.
func (l *Launcher) Prepare(ctx context.Context) (*Environment, error) {
	// Name a missing prerequisite before any long work starts.
	goTool, err := findGo()
	if err != nil {
		return nil, err
	}
	python, err := l.pythonPart(ctx)
	if err != nil {
		return nil, err
	}

	var (
		wg                              sync.WaitGroup
		kernel                          kernelSpec
		pythonErr, kernelErr, chartsErr error
	)
	charts := echartsPart()
	wg.Go(func() { kernel, kernelErr = l.prepareKernel(ctx, goTool, l.checkout) })
	wg.Go(func() { pythonErr = l.ensure(ctx, python) })
	wg.Go(func() { chartsErr = l.ensure(ctx, charts) })
	wg.Wait()
	if err := errors.Join(kernelErr, pythonErr, ctx.Err()); err != nil {
		return nil, err
	}

	env := &Environment{python: interpreterIn(l.dir(python)), kernel: kernel}
	if chartsErr == nil {
		env.echarts = filepath.Join(l.dir(charts), echartsFile)
	} else {
		l.log.Printf("Going on without a local ECharts: offline, figures will be pictures and not live charts.\n%s", indent(chartsErr.Error()))
	}
	env.variables, err = l.jupyterVariables(ctx, kernel)
	return env, err
}

// Setup does the whole set-up, and fails unless all of it is there.
func (l *Launcher) Setup(ctx context.Context) error {
	env, err := l.Prepare(ctx)
	if err != nil {
		return err
	}
	if err := l.ensure(ctx, goplsPart()); err != nil {
		return err
	}
	// Go's own caches may have been emptied since the library was compiled.
	if err := env.kernel.warm(ctx); err != nil {
		return err
	}
	if env.echarts == "" {
		return errors.New("all is set up but ECharts: run setup again with a network")
	}
	l.log.Printf("All is set up in %s", l.home)
	return nil
}
