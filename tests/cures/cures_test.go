// Package cures_test applies every cure that the product can offer, on a series that draws it, and sees the cause go.
//
// A cure must work on every series that draws it, so after changing one, run its case with -draws 20.
package cures_test

import (
	"flag"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/screen"
)

var draws = flag.Int("draws", 1, "apply the cures of each case to this many series that draw its cause")

// example is a chain that draws a cause, with what the cures' own calls do not say.
type example struct {
	cause advice.Cause
	chain string

	// how is keyed by some words of a cure. It holds the cured chain, for a cure in prose;
	// or a minus and the step or setting that the cure does away with; or unmet; or nothing, for a cure that
	// not every series is offered. Series are drawn until each of these cures has been.
	how how
}

type how map[string]string

// unmet excuses a conditional cure where its condition does not hold.
const unmet = "unmet"

// kin are causes that differ only in degree or in name, so that a cure must not trade one for another.
var kin = [][]advice.Cause{
	{advice.Outliers, advice.DominantOutliers},
	{advice.Trend, advice.UnitRoot},
	{advice.Cycle, advice.FaintCycle},
	{advice.Sparse, advice.Bursts, advice.SpreadChange, advice.HeavyTails},
}

// ledger is what the cases have covered.
type ledger struct {
	drawn   map[advice.Cause]bool
	applied []advice.Cure
}

func TestEveryCureRemovesItsCause(t *testing.T) {
	all, covered, ran := slices.Concat(ofScreens, ofFits, ofTests, ofSteps), &ledger{drawn: map[advice.Cause]bool{}}, 0
	for _, e := range all {
		t.Run(e.chain, func(t *testing.T) {
			defer func() {
				if failure := recover(); failure != nil {
					t.Error(failure)
				}
			}()
			ran++
			e.run(t, covered)
		})
	}
	if ran == len(all) {
		covered.wantComplete(t)
	}
}

// run takes the seeds in order, and passes over only those that do not draw the cause.
func (e example) run(t *testing.T, covered *ledger) {
	c, used, found := parse(e.chain), map[string]bool{}, 0
	var before advice.List
	for seed := 0; (found < *draws || len(used) < len(e.how)) && seed < 30*(*draws); seed++ {
		w := world{t, t.TempDir(), uint64(seed)}
		var err error
		if before, err = w.warnings(c); err != nil {
			t.Logf("seed %d: %v", seed, err)
		}
		if !before.Has(e.cause) {
			continue
		}
		if found++; found == 1 {
			t.Log(before.Sentences())
			w.wantSentences(c)
		}
		covered.drawn[e.cause] = true
		for _, warning := range before {
			if warning.Cause != e.cause {
				continue
			}
			for _, cure := range warning.Cures {
				if cured, applies := e.follow(t, c, cure, used); applies {
					covered.applied = append(covered.applied, cure)
					if after := w.wantCured(cured, cure, e.cause, before); found == 1 {
						w.wantSameOfCommand(c, cured, warning, cure, after)
					}
				}
			}
		}
	}
	if found == 0 {
		t.Fatalf("no seed draws %q; the last gives %q", e.cause, before.Sentences())
	}
	for words := range e.how {
		if !used[words] {
			t.Errorf("no cure says %q", words)
		}
	}
}

// follow returns the chain of a user who does as the cure says, unless its condition is not met.
func (e example) follow(t *testing.T, c chain, cure advice.Cure, used map[string]bool) (_ chain, applies bool) {
	var stated string
	for words, way := range e.how {
		if strings.Contains(cure.Text().Go, words) {
			stated, used[words] = way, true
		}
	}
	switch replaced, replaces := strings.CutPrefix(stated, "-"); {
	case stated == unmet:
		if !strings.HasPrefix(cure.Words, "If ") && !strings.Contains(cure.Words, ", if ") {
			t.Errorf("%q has no condition to excuse it", cure.Text())
		}
		return c, false
	case replaces:
		return c.without(advice.Method(replaced)).cured(cure), true
	case (stated == "") == (cure.Calls == nil):
		t.Errorf("%q needs either calls or a cured chain", cure.Text())
		return c, false
	case stated != "":
		return parse(stated), true
	}
	return c.cured(cure), true
}

func (w world) wantCured(c chain, cure advice.Cure, cause advice.Cause, before advice.List) advice.List {
	after, err := w.warnings(c)
	fail := func(what string, found any) { w.t.Errorf("seed %d: %q %s: %v", w.seed, cure.Text(), what, found) }
	if err != nil {
		fail("fails", err)
	}
	causes := []advice.Cause{cause}
	if i := slices.IndexFunc(kin, func(k []advice.Cause) bool { return slices.Contains(k, cause) }); i >= 0 {
		causes = kin[i]
	}
	for _, left := range after {
		if slices.Contains(causes, left.Cause) {
			fail("leaves", left)
		} else if slices.ContainsFunc(left.Cures, func(c advice.Cure) bool { return reflect.DeepEqual(c, cure) }) {
			fail("is offered again", left)
		}
	}
	// That would hide the cause, too. The cure for a spike is meant to show the cycle behind it.
	if before.Doubt() == "" && after.Doubt() != "" && cause != advice.Spike {
		fail("brings a graver warning", after)
	}
	return after
}

func (w world) warnings(c chain) (found advice.List, err error) {
	switch made := w.build(c).(type) {
	case engine:
		found, err = made.run(made)
	case nb.Chain:
		var page nb.Page
		page, err = nb.Evaluate(made)
		found = page.Advice
	}
	w.wantPhrasesAgree(found)
	return found, err
}

// wantSentences checks that a result's Warnings are its Advice in words.
func (w world) wantSentences(c chain) {
	method := reflect.ValueOf(w.build(c)).MethodByName("Result")
	if !method.IsValid() {
		return
	}
	if r := method.Call(nil)[0]; r.Kind() == reflect.Struct && r.FieldByName("Advice").IsValid() {
		got, list := r.FieldByName("Warnings").Interface().([]string), r.FieldByName("Advice").Interface().(advice.List)
		if !slices.Equal(got, list.Sentences()) {
			w.t.Errorf("Warnings are %q, but Advice says %q", got, list.Sentences())
		}
	}
}

// wantPhrasesAgree checks that the functions which go by sentences decide as the values do.
func (w world) wantPhrasesAgree(found advice.List) {
	trend := advice.List{advice.Warn(advice.Trend, "Fits and tests assume a steady level.")}
	for _, warning := range found {
		own := advice.List{warning}
		said := own.Sentences()
		//lint:ignore SA1019 released programs still call them
		got := fmt.Sprint(screen.Doubt(said), screen.Merge(nil, said), screen.Merge(trend.Sentences(), said))
		if got != fmt.Sprint(own.Doubt(), advice.List{}.Merge(own).Sentences(), trend.Merge(own).Sentences()) {
			w.t.Errorf("screen.Doubt or screen.Merge does not take this for %q: %v", warning.Cause, warning)
		}
	}
}
