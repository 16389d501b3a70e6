package view

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// nullFigure draws the null distribution with the observed and critical values.
func nullFigure(r spec.Result) display.Figure {
	figure := display.Figure{
		Title: "Null distribution", Half: true, X: display.Axis{Label: r.Symbol}, Y: display.Axis{Label: "density"},
		Alt: fmt.Sprintf("The distribution of %s under the null hypothesis, with the observed value %s and the 5%% critical value %s.",
			r.Symbol, words.Number(r.Statistic), words.Number(r.Critical)),
	}
	var lo, hi float64
	if len(r.Replicates) > 0 {
		sorted := slices.Sorted(slices.Values(r.Replicates))
		lo, hi = sorted[0], max(resample.Quantile(sorted, 0.998), r.Critical)
		figure.Layers = append(figure.Layers, histogram("replicates", sorted, lo, hi))
	} else {
		// A χ² on few degrees of freedom has a pole at 0, which would flatten the rest.
		tail := 0.0005
		if r.Reference.DF > 0 && r.Reference.DF < 2 {
			tail = 0.15
		}
		lo, hi = r.Reference.Quantile(tail), r.Reference.Quantile(0.9995)
		curve := densityCurve(referenceName(r.Reference), r.Reference.Density, lo, hi)
		figure.Layers = curveLayers(curve, make([]float64, len(curve.Y)), curve.Y)
	}

	// A statistic far out would squeeze the distribution into a sliver, so it is pointed to instead.
	observed := display.Rule{Name: "observed " + words.Number(r.Statistic), At: r.Statistic, Color: display.Red}
	if far := hi + 1.5*(hi-lo); r.Statistic > far && hi > lo {
		observed.Name, observed.At = observed.Name+" (off the scale) →", hi+0.5*(hi-lo)
	} else if r.Statistic < lo-1.5*(hi-lo) && hi > lo {
		observed.Name, observed.At = "← "+observed.Name+" (off the scale)", lo-0.5*(hi-lo)
	}
	figure.Rules = []display.Rule{{Name: "5% critical", At: r.Critical, Dashed: true, Color: display.Grey}, observed}
	return figure
}

// referenceName names a null distribution in closed form.
func referenceName(d spec.Distribution) string {
	switch {
	case d.DF == 0 && d.Family != "" && d.Family != spec.Normal().Family:
		return d.Family
	case d.DF == 0 && math.Abs(d.Scale-1) >= 0.005:
		return fmt.Sprintf("normal with mean %.2g and standard deviation %.2f", d.Shift, d.Scale)
	case d.DF == 0 && d.Shift != 0:
		return fmt.Sprintf("normal with mean %.2g", d.Shift)
	case d.DF == 0:
		return "standard normal"
	case d.Scale != 1:
		return fmt.Sprintf("%s × χ²(%s)", words.Rounded(d.Scale), words.Rounded(d.DF))
	case d.Shift != 0:
		return fmt.Sprintf("χ²(%s) + %.2f", words.Rounded(d.DF), d.Shift)
	}
	return "χ²(" + words.Rounded(d.DF) + ")"
}

// histogram bins values from lo to hi, as a density of all of them.
func histogram(name string, values []float64, lo, hi float64) display.Layer {
	bins := min(max(int(2*math.Cbrt(float64(len(values)))), 8), 50)
	if !(hi > lo) {
		lo, hi = lo-0.5, lo+0.5
	}
	width := (hi - lo) / float64(bins)
	layer := display.Layer{Name: name, Kind: display.Bars, Color: display.Sky, Y: make([]float64, bins)}
	layer.X = floats.Span(make([]float64, bins), lo+width/2, hi-width/2)
	for _, v := range values {
		if v >= lo && v <= hi {
			layer.Y[min(int((v-lo)/width), bins-1)] += 1 / (width * float64(len(values)))
		}
	}
	return layer
}

// densityCurve traces a probability density from lo to hi.
func densityCurve(name string, density func(float64) float64, lo, hi float64) display.Layer {
	layer := display.Layer{Name: name, X: floats.Span(make([]float64, 161), lo, hi)}
	for _, x := range layer.X {
		layer.Y = append(layer.Y, density(x))
	}
	return layer
}
