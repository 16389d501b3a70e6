package cycles

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// rhythm is the resonance that fits a peak: the spectrum of a damped oscillator that noise drives.
type rhythm struct {
	peak
	centre, halfWidth, height float64
	stdErr                    float64 // of the centre

	// tilt is 0 for the oscillator's position, whose spectrum is level at low frequencies, and 1 for its speed, whose spectrum falls to nothing.
	tilt float64
}

func (r rhythm) at(lambda float64) float64 {
	ratio := lambda / r.centre
	z := (ratio*ratio - 1) * r.centre / (2 * r.halfWidth * math.Pow(ratio, r.tilt))
	return r.height / (1 + z*z)
}

// independence is what an ordinate counts for. Gaps, and a search beyond the Nyquist frequency, leave fewer free ones.
func (s *sampling) independence() float64 {
	return min(float64(s.depth), float64(len(s.t))/2/float64(s.count/fine))
}

// fitRhythm fits a resonance over a flat and a red background to a fine
// periodogram about a peak, by Whittle's likelihood and Fisher's scoring.
func (s *sampling) fitRhythm(density []float64, p peak) rhythm {
	const mostBins = 128
	middle, reach := fine*p.from+fine*(p.width-1)/2, fine*max(3*p.width, 8)
	from, to := max(fine, middle-reach), min(s.count, middle+reach)
	size := (to-from)/mostBins + 1
	var lambdas, means []float64
	top, bottom := 0.0, math.Inf(1)
	for k := from; k+size <= to; k += size {
		sum := 0.0
		for _, v := range density[k : k+size] {
			sum += v
		}
		lambdas, means = append(lambdas, s.step*(float64(k)+float64(size-1)/2)), append(means, sum/float64(size))
	}
	for i := range 8 {
		sum, part := 0.0, means[i*len(means)/8:(i+1)*len(means)/8]
		for _, v := range part {
			sum += v / float64(len(part))
		}
		top, bottom = max(top, sum), min(bottom, sum)
	}
	weight := float64(size) / fine * s.independence()

	// The parameters are the centre's shift, in widths of the run, the logs of the width, the height and the two backgrounds, and the logit of the tilt.
	const n = 6
	unit, start := s.step*fine*float64(p.width), s.step*float64(middle)
	shape := func(theta [n]float64) rhythm {
		centre := max(start+unit*min(max(theta[0], -1), 1), s.ordinate())
		return rhythm{peak: p, centre: centre, halfWidth: s.ordinate()/4 + unit*math.Exp(theta[1]), height: top * math.Exp(theta[2]), tilt: 1 / (1 + math.Exp(-theta[5]))}
	}
	logs := func(theta [n]float64) (logs []float64, deviance float64) {
		r, flat, red := shape(theta), bottom*math.Exp(theta[3]), bottom*math.Exp(theta[4])
		for i, lambda := range lambdas {
			f := r.at(lambda) + flat + red*start*start/(lambda*lambda)
			logs = append(logs, math.Log(f))
			deviance += 2 * weight * (logs[i] + means[i]/f)
		}
		return logs, deviance
	}
	theta := [n]float64{0, -1, 0, -1, -2, 0}
	now, deviance := logs(theta)
	var inverse mat.Dense
	for range 30 {
		slopes := mat.NewDense(len(means), n, nil)
		for j := range n {
			const nudge = 1e-5
			moved := theta
			moved[j] += nudge
			then, _ := logs(moved)
			for i := range then {
				slopes.Set(i, j, (then[i]-now[i])/nudge)
			}
		}
		errors := make([]float64, len(means))
		for i := range errors {
			errors[i] = weight * (means[i]*math.Exp(-now[i]) - 1)
		}
		var information mat.Dense
		information.Mul(slopes.T(), slopes)
		information.Scale(weight, &information)
		for j := range n {
			information.Set(j, j, information.At(j, j)+0.25) // a background that fades away has none
		}
		if inverse.Inverse(&information) != nil {
			break
		}
		var score, move mat.VecDense
		score.MulVec(slopes.T(), mat.NewVecDense(len(errors), errors))
		move.MulVec(&inverse, &score)
		gained := 0.0
		for length := 1.0; length > 0.01 && gained == 0; length /= 3 {
			next := theta
			for j := range next {
				next[j] += length * move.AtVec(j)
			}
			if values, d := logs(next); d < deviance {
				theta, now, deviance, gained = next, values, d, deviance-d
			}
		}
		if gained < 0.005 {
			break
		}
	}
	r := shape(theta)
	r.stdErr = unit * math.Sqrt(min(inverse.At(0, 0), 4))
	if math.Abs(p.line-r.centre) < r.stdErr { // a peak narrow enough to pass for a line is placed best as one
		r.centre = p.line
	}
	return r
}
