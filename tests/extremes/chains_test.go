package extremes_test

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
)

// table is a file with times, labels and two columns of numbers.
func table() string {
	text := "year,site,a,b\n"
	for i, v := range noise(1) {
		text += fmt.Sprintf("%d,north,%g,%g\n", 1900+i, v, noise(2)[i])
	}
	return text
}

func chainStock() stock {
	s := newStock()
	x := nb.New(noise(3))
	keep(s, x, nb.Series{}, nb.New(nil), nb.New([]float64{1}), nb.New(make([]float64, 72)))
	keep[nb.Model](s, nb.AR(1), nil, nb.ARModel{}, nb.AutoModel{}, nb.ARIMAModel{}, nb.TARModel{}, (*nb.ARModel)(nil))
	keep[nb.Chain](s, x.ACF(), nil, nb.Fit{}, (*nb.Fit)(nil))
	keep[any](s, "nowhere.csv", nil, "", 1, (*os.File)(nil), (*bytes.Buffer)(nil))
	keep[io.Writer](s, io.Discard, nil)
	keep[nb.Family](s, nil)
	keep(s, nb.ARMAProcess(nil, nil), nb.Process{})
	keep(s, nb.Series.Diff, nil, func(nb.Series) nb.Series { return nb.Series{} })
	keep(s, func(s nb.Series) nb.Test { return s.LjungBox() }, nil, func(nb.Series) nb.Test { return nil },
		func(nb.Series) nb.Test { return nb.GLRTest{} }, func(nb.Series) nb.Test { return (*nb.GLRTest)(nil) })
	keep(s, func(j nb.Joined) nb.Test { return j.WhiteNoise() }, nil, func(nb.Joined) nb.Test { return nil })
	keep(s, func(rng *nb.Rand, n int) []float64 { return noise(rng.Uint64())[:min(n, 72)] }, nil,
		func(*nb.Rand, int) []float64 { return nil })
	return s
}

// usual has ordinary arguments for the calls that [stock.ordinary] would not suit.
var usual = map[string][]any{
	"New": {noise(1)}, "NewAt": {noise(1), noise(2)},
	"Between": {0.0, 1950.0}, "BetweenDates": {"1949", "1954"}, "Average": {2.0, ""}, "Sampled": {12.0, "year"},
	"Within": {3.0, 20.0}, "VarianceTest": {0.5, 2.0}, "Size": {85.0, 60.0}, "Lines": {2, 60},
	"Column": {"a"}, "GroupBy": {"site"}, "Where": {"site", "north"}, "Member": {"north"}, "TimeColumn": {"year"},
	"Simulate": {72}, "SimulateJoined": {72}, "Seasonal": {1}, "FigureOf": {nb.Lynx().ACF(), 0},
	"JointProcess": {0.5, []nb.Process{nb.ARCHProcess(0.5), nb.ARCHProcess(0.2)}},
	"Join":         {[]nb.Series{nb.New(noise(1)), nb.New(noise(2))}},
}

func (s stock) ordinary(of reflect.Type) reflect.Value {
	switch of.Kind() {
	case reflect.Int:
		return reflect.ValueOf(2).Convert(of)
	case reflect.Float64:
		return reflect.ValueOf(0.5).Convert(of)
	case reflect.Slice:
		return reflect.Append(reflect.Zero(of), s.ordinary(of.Elem()))
	}
	if kept := s[of]; kept != nil {
		return kept[0]
	}
	return reflect.Zero(of)
}

// quick gives a chain few replicates or runs, unless the call that made it has set them.
func quick(chain any, made string) any {
	for name, arg := range map[string]any{"Resamples": few, "Runs": 2} {
		if m := reflect.ValueOf(chain).MethodByName(name); m.IsValid() && name != made {
			chain = m.Call([]reflect.Value{reflect.ValueOf(arg)})[0].Interface()
		}
	}
	return chain
}

// uses returns chains that end in a value or build on it, where an extreme may first do harm.
func uses(value any) []nb.Chain {
	switch v := value.(type) {
	case nb.Series:
		return []nb.Chain{v, v.Cycles().Resamples(few), v.Fit(nb.AR(1)), v.Fit(nb.AR(1)).Forecast(3)}
	case nb.Model:
		fit := nb.New(noise(1)).Fit(v)
		return []nb.Chain{fit, fit.Forecast(3), fit.Simulate(20, 0)}
	case nb.Chain:
		return []nb.Chain{v}
	}
	return nil
}

// finish evaluates a chain. It returns an error only if that neither gives a result that can be saved, nor refuses.
func finish(chain nb.Chain, folder string) error {
	page, err := nb.Evaluate(chain)
	if err != nil {
		return garbled(err)
	}
	if text := page.String(); strings.Contains(text, "%!") {
		return fmt.Errorf("its text is %s", text)
	}
	if err := page.WriteJSON(io.Discard); err != nil || len(page.Report.Figures) == 0 {
		return err
	}
	return page.Save(filepath.Join(folder, "figure.svg"))
}

// walker tries every method of the values that it is given, and of each new kind of value that those return.
type walker struct {
	stock
	*testing.T
	folder string
	calls  int
}

func (w *walker) try(path, name string, f reflect.Value) (made []reflect.Value) {
	args := make([]reflect.Value, f.Type().NumIn())
	for i := range args {
		if args[i] = w.ordinary(f.Type().In(i)); i < len(usual[name]) {
			args[i] = reflect.ValueOf(usual[name][i]).Convert(f.Type().In(i))
		}
	}
	for i, args := range append([][]reflect.Value{args}, w.variations(args)...) {
		w.calls++
		survive(w.T, path+spell(name, args), func() error {
			out := call(f, args)
			if i == 0 {
				made = out
			}
			if out[0].Kind() == reflect.Interface && out[0].IsNil() {
				return nil
			}
			for _, chain := range uses(quick(out[0].Interface(), name)) {
				if err := finish(chain, w.folder); err != nil {
					return fmt.Errorf("as a %T: %w", chain, err)
				}
			}
			return nil
		})
	}
	return made
}

// roots are the types that many calls return. They are walked only from the values that the test lists.
var roots = []reflect.Type{reflect.TypeFor[nb.Series](), reflect.TypeFor[nb.Joined](), reflect.TypeFor[nb.Fit](),
	reflect.TypeFor[nb.File](), reflect.TypeFor[nb.Model]()}

func (w *walker) walk(path string, value any, deep bool) {
	v := reflect.ValueOf(quick(value, ""))
	for i := range v.NumMethod() {
		name := v.Type().Method(i).Name
		if name == "Show" || name == "String" { // finish does their work
			continue
		}
		made := w.try(path+".", name, v.Method(i))
		if len(made) != 1 || !deep {
			continue
		}
		if of := made[0].Type(); of != v.Type() && of.PkgPath() == v.Type().PkgPath() && !slices.Contains(roots, of) {
			w.walk(path+"."+name+"(…)", made[0].Interface(), deep)
		}
	}
}

func TestNoArgumentBreaksAChain(t *testing.T) {
	file := nb.Load(strings.NewReader(table()))
	plain, gappy := nb.New(noise(1)), noise(2)
	gappy[30] = math.NaN()
	dated := nb.Airline().BetweenDates("1949", "1954").Log()
	page, err := nb.Evaluate(plain)
	if err != nil {
		t.Fatal(err)
	}
	process := nb.ARMAProcess([]float64{0.5}, nil)
	study := process.Study().Lengths(64).Test("Q", func(s nb.Series) nb.Test { return s.LjungBox() })
	for name, c := range map[string]struct {
		value any
		deep  bool
	}{
		"series": {plain, true}, "dated": {dated, false}, "gappy": {nb.New(gappy), false},
		"uneven": {nb.NewAt(noise(4), noise(5)), false}, "joined": {nb.Join(plain, nb.New(noise(2))), true},
		"AR fit": {plain.Fit(nb.AR(1)), true}, "ARIMA fit": {dated.Fit(nb.ARIMA(0, 1, 1)), true},
		"TAR fit": {plain.Fit(nb.TAR(1, 1)), false}, "file": {file, true}, "process": {process, false},
		"study": {study, true}, "figure": {nb.FigureOf(plain, 0), true}, "page": {page, true},
		"AR": {nb.AR(1), true}, "ARIMA": {nb.ARIMA(0, 1, 1), true}, "TAR": {nb.TAR(1, 1), true},
		"AutoAR": {nb.AutoAR(), true}, "AutoARMA": {nb.AutoARMA(), true}, "AutoARIMA": {nb.AutoARIMA(), true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := walker{stock: chainStock(), T: t, folder: t.TempDir()}
			w.walk(name, c.value, c.deep)
			t.Log(w.calls, "calls")
		})
	}
}

func TestNoArgumentBreaksAConstructor(t *testing.T) {
	w := walker{stock: chainStock(), T: t, folder: t.TempDir()}
	for name, f := range map[string]any{
		"AR": nb.AR, "MA": nb.MA, "ARMA": nb.ARMA, "ARIMA": nb.ARIMA, "TAR": nb.TAR, "GivenARMA": nb.GivenARMA,
		"Custom": nb.Custom, "ARCHProcess": nb.ARCHProcess, "ARMAProcess": nb.ARMAProcess, "TARProcess": nb.TARProcess,
		"JointProcess": nb.JointProcess, "CustomProcess": nb.CustomProcess, "Evaluate": nb.Evaluate,
		"FigureOf": nb.FigureOf, "Join": nb.Join, "Load": nb.Load, "New": nb.New, "NewAt": nb.NewAt,
	} {
		w.try("", name, reflect.ValueOf(f))
	}
	t.Log(w.calls, "calls")
}
