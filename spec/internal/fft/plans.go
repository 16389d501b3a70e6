package fft

import "sync"

// Simulations transform many short series of few lengths, so their tables are
// worth keeping. Those of long series would hold on to memory, so they are kept
// only until the garbage collector wants it.
const (
	longestKept = 1 << 15
	mostKept    = 32
)

var kept plans

// plans lends out the tables and scratch space for a length, one user at a time.
type plans struct {
	mu   sync.Mutex
	idle []idlePlan // oldest first
	long sync.Pool  // of *idlePlan
}

type idlePlan struct {
	n    int
	plan plan
}

func (p *plans) get(n int) plan {
	if n > longestKept {
		if e, ok := p.long.Get().(*idlePlan); ok && e.n == n {
			return e.plan
		}
		return newPlan(n)
	}
	p.mu.Lock()
	for i, e := range p.idle {
		if e.n == n {
			p.idle = append(p.idle[:i], p.idle[i+1:]...)
			p.mu.Unlock()
			return e.plan
		}
	}
	p.mu.Unlock()
	return newPlan(n)
}

func (p *plans) put(n int, plan plan) {
	if n > longestKept {
		p.long.Put(&idlePlan{n, plan})
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) == mostKept {
		p.idle = append(p.idle[:0], p.idle[1:]...)
	}
	p.idle = append(p.idle, idlePlan{n, plan})
}
