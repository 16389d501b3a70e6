package nb

import (
	"fmt"
	"math/rand/v2"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

// Process is a recipe for simulating a series, or several side by side.
type Process struct{ process study.Process }

// ARMAProcess is Xₜ = Σ ar[j]·Xₜ₋₁₋ⱼ + εₜ + Σ ma[j]·εₜ₋₁₋ⱼ. With two nils it is independent noise.
func ARMAProcess(ar, ma []float64) Process { return Process{study.ARMA(ar, ma)} }

// TARProcess follows lower where Xₜ₋delay is at most the threshold, and upper
// elsewhere. Each is an intercept, then AR coefficients.
func TARProcess(delay int, threshold float64, lower, upper []float64) Process {
	return Process{study.TAR(delay, threshold, lower, upper)}
}

// ARCHProcess is Xₜ = σₜ·εₜ with σₜ² = 1 + Σ alpha[j]·X²ₜ₋₁₋ⱼ: uncorrelated, but not independent.
func ARCHProcess(alpha ...float64) Process { return Process{study.ARCH(alpha...)} }

// JointProcess runs processes side by side, with that correlation between the
// innovations of any two; 0 makes them independent.
func JointProcess(correlation float64, processes ...Process) Process {
	parts := make([]study.Process, len(processes))
	for i, p := range processes {
		parts[i] = p.process
	}
	return Process{study.Joint(correlation, parts...)}
}

// Rand is the source of randomness that a [CustomProcess] is given: that of math/rand/v2.
type Rand = rand.Rand

// CustomProcess is a process of your own. generate returns n values, draws from
// rng alone, and is called from several goroutines at once.
func CustomProcess(name string, generate func(rng *Rand, n int) []float64) Process {
	if generate == nil {
		return Process{}
	}
	return Process{study.Custom(name, func(rng *rand.Rand, n int) [][]float64 { return [][]float64{generate(rng, n)} })}
}

// Named sets the name that figures and results give the process.
func (p Process) Named(name string) Process { return Process{p.process.Named(name)} }

// Uniform drives the process by uniform innovations in place of normal ones. All innovations have variance 1.
func (p Process) Uniform() Process { return Process{p.process.Innovations(study.Uniform())} }

// Skewed drives the process by centred exponential innovations.
func (p Process) Skewed() Process { return Process{p.process.Innovations(study.Skewed())} }

// StudentT drives the process by Student's t innovations on more than 2 degrees of freedom.
func (p Process) StudentT(df float64) Process {
	return Process{p.process.Innovations(study.StudentT(df))}
}

// String names the process.
func (p Process) String() string { return p.process.String() }

// exampleLength is that of the series by which a process is shown.
const exampleLength = 256

// Show draws 256 values of the process, simulated with the seed 0, and their spectrum.
func (p Process) Show() { show(p) }

// Save writes what [Process.Show] draws, as [Joined.Save] does.
func (p Process) Save(path string) error { return save(p, path) }

func (p Process) page() (view.Page, error) { return p.SimulateJoined(exampleLength, 0).page() }

// Simulate returns n values of a process of one series.
func (p Process) Simulate(n int, seed uint64) Series { return p.SimulateJoined(n, seed).only() }

// SimulateJoined returns n values of each series of a [JointProcess].
func (p Process) SimulateJoined(n int, seed uint64) Joined {
	return Joined{func() ([]series.Data, error) {
		values, err := p.process.Simulate(resample.NewStream(seed, 0).Rand, n)
		all := p.simulated(values)
		for i, d := range all {
			all[i] = d.Did(fmt.Sprintf("simulated with seed %d", seed))
		}
		return all, err
	}}
}

func (p Process) simulated(values [][]float64) []series.Data {
	all := make([]series.Data, len(values))
	for i, x := range values {
		all[i] = series.Data{Name: p.String(), Values: x, Line: timeline.Regular(0, 1, len(x), ""), Indexed: true}
		if len(values) > 1 {
			all[i].Name = fmt.Sprintf("Series %d", i+1)
		}
	}
	return all
}

// only returns the one series of a process.
func (j Joined) only() Series {
	return Series{func() (series.Data, error) {
		all, err := j.data()
		if err != nil {
			return series.Data{}, err
		}
		if len(all) != 1 {
			return series.Data{}, mistake(fmt.Sprintf("the process makes %d series, not one", len(all)), "use SimulateJoined, or JointTest in a study")
		}
		return all[0], nil
	}}
}
