package kerneltest

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/specnb/specnb/internal/launcher"
)

//go:embed driver.py
var driver string

// Options choose the kernel. The zero value is the one that lab starts, with
// cells that import the checkout around the working folder.
type Options struct {
	Name      string   // of the kernel's spec
	Variables []string // added to the environment, as NAME=value
}

// A Kernel is a running kernel. It takes one request at a time.
type Kernel struct {
	cmd      *exec.Cmd
	requests io.WriteCloser
	replies  *json.Decoder
	edits    int
}

// A Reply is what a cell gave.
type Reply struct {
	OK      bool
	Text    string        // streams, plain-text outputs and the error
	HTML    string        // every HTML output, transient ones included
	Elapsed time.Duration // from the request to the last output
}

type request struct {
	Code, InterruptOn string
	Complete          bool
}

// Start does any set-up that is missing, and starts a kernel. It works only
// from within a checkout.
func Start(ctx context.Context, opt Options) (*Kernel, error) {
	l, err := launcher.New(os.DirFS(os.DevNull), os.Stderr)
	if err != nil {
		return nil, err
	}
	env, err := l.Prepare(ctx)
	if err != nil {
		return nil, err
	}
	cmd := env.Command(ctx, "-c", driver, cmp.Or(opt.Name, "gonb"))
	cmd.Env = append(cmd.Env, opt.Variables...)
	cmd.Stderr = os.Stderr
	requests, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	replies, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	return &Kernel{cmd: cmd, requests: requests, replies: json.NewDecoder(replies)}, cmd.Start()
}

// Close shuts the kernel down.
func (k *Kernel) Close() error {
	return errors.Join(k.requests.Close(), k.cmd.Wait())
}

func (k *Kernel) ask(r request, reply any) error {
	if err := json.NewEncoder(k.requests).Encode(r); err != nil {
		return err
	}
	if err := k.replies.Decode(reply); err != nil {
		return fmt.Errorf("the kernel did not answer: %w", err)
	}
	return nil
}

// Execute runs a cell. A cell that fails is an error.
func (k *Kernel) Execute(code string) (Reply, error) {
	var reply Reply
	err := k.ask(request{Code: code}, &reply)
	if err == nil && !reply.OK {
		err = fmt.Errorf("the cell %q failed: %s%s", code, reply.Text, reply.HTML)
	}
	return reply, err
}

// Interrupt runs a cell, and presses the stop button once an output holds sign.
func (k *Kernel) Interrupt(code, sign string) (Reply, error) {
	var reply Reply
	err := k.ask(request{Code: code, InterruptOn: sign}, &reply)
	return reply, err
}

// Complete returns what the Tab key offers at the end of code.
func (k *Kernel) Complete(code string) ([]string, error) {
	var reply struct{ Matches []string }
	err := k.ask(request{Code: code, Complete: true}, &reply)
	return reply.Matches, err
}

// WarmTimes returns each cell's median time over some rounds, after one round
// to warm up. Cells take turns, so that a change in the machine's load falls on
// all alike. Each must end inside its %% block: a line is added there on every
// run, so that the cell is compiled and linked anew, as after an edit.
func (k *Kernel) WarmTimes(rounds int, cells ...string) ([]time.Duration, error) {
	times := make([][]time.Duration, len(cells))
	for range rounds + 1 {
		for i, cell := range cells {
			k.edits++
			reply, err := k.Execute(fmt.Sprintf("import \"os\"\n%s\nos.Setenv(\"EDIT\", \"%d\")", cell, k.edits))
			if err != nil {
				return nil, err
			}
			times[i] = append(times[i], reply.Elapsed)
		}
	}
	medians := make([]time.Duration, len(cells))
	for i, t := range times {
		medians[i] = slices.Sorted(slices.Values(t[1:]))[rounds/2]
	}
	return medians, nil
}
