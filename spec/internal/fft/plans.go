package fft

import (
	"slices"
	"sync"
	"weak"
)

// A method is the tables of one way to transform one length. It is only read,
// so goroutines share it.
type method interface {
	// size is the number of quads that each half of the scratch space needs.
	size() int
	// apply writes the first n/2+1 coefficients of x to dst.
	apply(dst []complex128, x []float64, s *scratch)
}

// newMethod returns the cheaper method for a length.
func newMethod(n int) method {
	if rows, cost := bestRows(n); cost <= chirpCost(n) {
		return newDirect(rows, n/rows)
	}
	return newChirp(n)
}

// A plan is all that is kept for one length.
type plan struct {
	n      int
	built  sync.Once
	method method
	idle   sync.Pool // of *scratch
}

func (p *plan) transform(dst []complex128, x []float64, s *scratch) []complex128 {
	if len(x) != p.n {
		panic("fft: the series does not have the planned length")
	}
	p.method.apply(dst, x, s)
	// These are real, but for rounding.
	if dst[0] = complex(real(dst[0]), 0); p.n%2 == 0 {
		dst[p.n/2] = complex(real(dst[p.n/2]), 0)
	}
	return dst
}

// Simulations transform many short series of few lengths, so their plans are
// worth keeping. Those of long series would hold on to memory, so they are kept
// only until the garbage collector wants it.
const (
	longestKept = 1 << 15
	mostKept    = 32
)

var kept plans

// plans remembers the plans that were last asked for.
type plans struct {
	mu     sync.Mutex
	recent []keptPlan // oldest first
}

type keptPlan struct {
	n    int
	plan weak.Pointer[plan]
	held *plan // nil for a long series
}

// get returns the plan for a length. Those who ask at once wait for one set of tables.
func (ps *plans) get(n int) *plan {
	p := ps.find(n)
	p.built.Do(func() {
		p.method = newMethod(n)
		p.idle.New = func() any { return newScratch(p.method.size()) }
	})
	return p
}

// find returns the plan for a length, which may not be built yet.
func (ps *plans) find(n int) *plan {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	var p *plan
	if i := slices.IndexFunc(ps.recent, func(k keptPlan) bool { return k.n == n }); i >= 0 {
		k := ps.recent[i]
		ps.recent = slices.Delete(ps.recent, i, i+1)
		if p = k.plan.Value(); p != nil {
			ps.recent = append(ps.recent, k)
			return p
		}
	} else if len(ps.recent) == mostKept {
		ps.recent = slices.Delete(ps.recent, 0, 1)
	}
	p = &plan{n: n}
	k := keptPlan{n: n, plan: weak.Make(p)}
	if n <= longestKept {
		k.held = p
	}
	ps.recent = append(ps.recent, k)
	return p
}
