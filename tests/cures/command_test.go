package cures_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/cli"
)

// flags writes a chain for specnb report, or returns nothing if the command cannot express it.
func (c chain) flags() string {
	source := types.ExprString(c.source)
	if samples[source] == nil || source == "many" || c.test == nil || c.test[0].Method != advice.Diagnose {
		return ""
	}
	line := fmt.Sprint("--resamples ", replicates)
	for _, call := range slices.Concat(c.steps, c.model, c.test[1:]) {
		switch {
		case call.Method == "TAR" || call.Method == "ARMA":
			line += fmt.Sprintf(" --model %s:%v,%v", strings.ToLower(string(call.Method)), call.Args[0], call.Args[1])
		case call.Method.Flag() == "":
			return ""
		default:
			line += " " + advice.Say("%v", call).Flags
		}
	}
	return line
}

// wantSameOfCommand adds the flags that the command prints for a cure to the end of its line, and wants the warnings
// of the chain that was cured in Go.
func (w world) wantSameOfCommand(c, cured chain, warning advice.Warning, cure advice.Cure, after advice.List) {
	flagless := func(c advice.Call) bool { return c.Method.Flag() == "" }
	if c.flags() == "" || cure.Calls == nil || slices.ContainsFunc(cure.Calls, flagless) {
		return
	}
	pasted := advice.Say("%v", cure.Calls).Flags
	printed := strings.Join(strings.Fields(w.report(c, c.flags())), " ")
	if !strings.Contains(printed, warning.Flags()) || !strings.Contains(warning.Flags(), pasted) {
		w.t.Errorf("the command does not offer %s:\n%s", pasted, printed)
	}
	for _, step := range c.steps {
		if !slices.ContainsFunc(cured.steps, step.Equal) {
			c = c.without(step.Method)
		}
	}
	var saved struct {
		Result struct{ Overall *struct{ Warnings []string } }
	}
	line := c.flags() + " " + pasted
	if err := json.Unmarshal([]byte(w.report(c, line+" --json")), &saved); err != nil || saved.Result.Overall == nil {
		w.t.Errorf("%s gives no diagnosis (%v)", line, err)
	} else if got := saved.Result.Overall.Warnings; !slices.Equal(got, after.Sentences()) {
		w.t.Errorf("%s warns %q, but Go %q", line, got, after.Sentences())
	}
}

func (w world) report(c chain, line string) string {
	words := csv.NewReader(strings.NewReader(line)) // splits as a shell does, but for single quotes
	words.Comma = ' '
	var out, complaint strings.Builder
	args := append([]string{"report", w.file(types.ExprString(c.source))}, must(words.Read())...)
	if cli.Main(nil, args, &out, &complaint) != 0 {
		w.t.Errorf("%s is refused: %s", line, &complaint)
	}
	return out.String()
}
