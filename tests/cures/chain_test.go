package cures_test

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb"
)

// chain is a chain of package nb as data, so that a cure's calls can be put into it.
//
// It is written as Go, with a few liberties. It starts from the name of a [sample], or from Join of several, each
// of which then takes the steps. A model is one call, as advice has it, and so is Remainder.
// A comparison is of the two that are joined, and any other test of one series is of the first.
type chain struct {
	source ast.Expr
	steps  []advice.Call
	model  []advice.Call // at most one
	test   []advice.Call // with its settings
}

func parse(code string) chain { return chainOf(must(parser.ParseExpr(code))) }

func chainOf(e ast.Expr) chain {
	call, _ := e.(*ast.CallExpr)
	if call == nil || types.ExprString(call.Fun) == "Join" {
		return chain{source: e}
	}
	method := call.Fun.(*ast.SelectorExpr)
	c, next := chainOf(method.X), callOf(method.Sel, call.Args)
	switch {
	case next.Method == "Fit":
		c.model = []advice.Call{next.Args[0].(advice.Call)}
	case next.Method == advice.Residuals:
		c.steps, c.model = append(c.steps, advice.Method("Fit").With(c.model[0]), next), nil
	case isStep(next):
		c.steps = append(c.steps, next)
	default:
		c.test = append(c.test, next)
	}
	return c
}

// callOf reads arguments that are constants, models, named functions or chains.
func callOf(name *ast.Ident, args []ast.Expr) advice.Call {
	c := advice.Method(name.Name).With()
	for _, e := range args {
		var arg any
		if known, err := types.Eval(files, nil, 0, types.ExprString(e)); err == nil {
			switch arg = constant.Val(known.Value); known.Value.Kind() {
			case constant.Int:
				arg = int(arg.(int64))
			case constant.Float:
				arg, _ = constant.Float64Val(known.Value)
			}
		} else if call, ok := e.(*ast.CallExpr); ok && reflect.TypeOf(call.Fun) == reflect.TypeFor[*ast.Ident]() {
			arg = callOf(call.Fun.(*ast.Ident), call.Args)
		} else if arg = named[types.ExprString(e)]; arg == nil {
			arg = chainOf(e)
		}
		c.Args = append(c.Args, arg)
	}
	return c
}

func isStep(c advice.Call) bool {
	m, ok := reflect.TypeFor[nb.Series]().MethodByName(string(c.Method))
	return c.Method == advice.Remainder || ok && m.Type.Out(0) == reflect.TypeFor[nb.Series]()
}

func has(receiver any, m advice.Method) bool {
	return reflect.ValueOf(receiver).MethodByName(string(m)).IsValid()
}

// without returns the chain less a step or a setting.
func (c chain) without(m advice.Method) chain {
	is := func(call advice.Call) bool { return call.Method == m }
	if !slices.ContainsFunc(slices.Concat(c.steps, c.test), is) {
		panic("the chain has no " + m)
	}
	c.steps, c.test = slices.DeleteFunc(slices.Clone(c.steps), is), slices.DeleteFunc(slices.Clone(c.test), is)
	return c
}

// cured returns the chain with the calls of a cure, each where a user would put it.
func (c chain) cured(cure advice.Cure) chain {
	for _, call := range cure.Calls {
		switch {
		case isStep(call):
			c.steps = append(slices.Clip(c.steps), call)
		case call.Method.IsModel():
			c.model = []advice.Call{call}
		case c.test != nil && !has(nb.Series{}, call.Method) && !has(nb.Fit{}, call.Method): // a setting
			c.test = append(slices.Clip(c.test), call)
		default:
			if c.test = []advice.Call{call}; !has(nb.Fit{}, call.Method) {
				c.model = nil
			} else if c.model == nil && strings.Contains(cure.Words, "of a fit") {
				c.model = []advice.Call{advice.AutoAR.With()}
			}
		}
	}
	return c
}

// replicates is the number that a test draws, unless its case says otherwise.
const replicates = 199

// build makes the chain: one of package nb, or else an engine.
func (w world) build(c chain) any {
	names := []ast.Expr{c.source}
	if join, ok := c.source.(*ast.CallExpr); ok {
		names = join.Args
	}
	var all []nb.Series
	for _, name := range names {
		if member := chainOf(name); member.steps != nil {
			all = append(all, w.call(w.build(member), c.steps...).(nb.Series))
			continue
		}
		file := nb.Load(w.file(types.ExprString(name)))
		if types.ExprString(name) == "many" {
			return file.AllColumns().Test(func(s nb.Series) nb.Test {
				return w.call(s, slices.Concat(c.steps, c.fit(), c.test)...).(nb.Test)
			})
		}
		all = append(all, w.call(file.Series(), c.steps...).(nb.Series))
	}
	made := w.call(all[0], c.fit()...)
	if c.test == nil {
		return made
	}
	first := c.test[0]
	if run := engines[first.Method]; run != nil {
		made = engine{run: run, series: all, fit: c.model}
	} else if len(all) > 1 && has(nb.Joined{}, first.Method) {
		made = w.call(nb.Join(all...), first)
	} else {
		if len(all) > 1 && strings.Contains(string(first.Method), "Co") { // a comparison, or a test of a relation
			first = first.Method.With(all[1])
		}
		made = w.call(made, first)
	}
	if has(made, advice.Resamples) {
		made = w.call(made, advice.Resamples.With(replicates))
	}
	return w.call(made, c.test[1:]...)
}

func (c chain) fit() []advice.Call {
	if c.model == nil {
		return nil
	}
	return []advice.Call{advice.Method("Fit").With(c.model[0])}
}

// call makes calls one after another.
func (w world) call(receiver any, calls ...advice.Call) any {
	for _, c := range calls {
		if c.Method == advice.Remainder {
			receiver = receiver.(nb.Series).Cycles().Resamples(replicates)
		}
		if !has(receiver, c.Method) {
			panic(fmt.Sprintf("%T has no method %s", receiver, c.Method))
		}
		receiver = w.invoke(reflect.ValueOf(receiver).MethodByName(string(c.Method)), c.Args)
	}
	return receiver
}

func (w world) invoke(f reflect.Value, args []any) any {
	var in []reflect.Value
	for i, arg := range args {
		switch v := arg.(type) {
		case chain:
			arg = w.build(v)
		case advice.Call:
			arg = w.invoke(reflect.ValueOf(models[v.Method]), v.Args)
		}
		value := reflect.ValueOf(arg)
		if _, whole := arg.(int); whole && !f.Type().IsVariadic() { // as Go takes a constant
			value = value.Convert(f.Type().In(i))
		}
		in = append(in, value)
	}
	return f.Call(in)[0].Interface()
}

var models = map[advice.Method]any{
	advice.AR: nb.AR, "ARMA": nb.ARMA, "TAR": nb.TAR, "Custom": nb.Custom, advice.AutoAR: nb.AutoAR,
	"LeastSquaresAR": func(p int) nb.Model { return nb.AR(p).LeastSquares() },
	advice.AutoARIMA: func(period ...int) nb.Model {
		if len(period) > 0 {
			return nb.AutoARIMA().Seasonal(period[0])
		}
		return nb.AutoARIMA()
	},
	advice.ARIMA: func(args ...any) nb.Model {
		m := nb.ARIMA(args[0].(int), args[1].(int), args[2].(int))
		if len(args) >= 7 {
			m = m.Seasonal(args[3].(int), args[4].(int), args[5].(int), args[6].(int))
		}
		if args[len(args)-1] == true {
			m = m.Drift()
		}
		return m
	},
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
