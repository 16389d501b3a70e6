package fft

import "sync"

// Simulations transform many short series of few lengths, so their tables are
// worth keeping. Those of long series would hold on to memory, so they are kept
// only until the garbage collector wants it.
const (
	longestKept = 1 << 15
	mostKept    = 32
)

// plans lends out the tables and scratch space for a length, one user at a time.
type plans[P any] struct {
	make func(n int) P

	mu   sync.Mutex
	idle []idlePlan[P] // oldest first
	long sync.Pool     // of *idlePlan[P]
}

type idlePlan[P any] struct {
	n    int
	plan P
}

func (p *plans[P]) get(n int) P {
	if n > longestKept {
		if e, ok := p.long.Get().(*idlePlan[P]); ok && e.n == n {
			return e.plan
		}
		return p.make(n)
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
	return p.make(n)
}

func (p *plans[P]) put(n int, plan P) {
	if n > longestKept {
		p.long.Put(&idlePlan[P]{n, plan})
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) == mostKept {
		p.idle = append(p.idle[:0], p.idle[1:]...)
	}
	p.idle = append(p.idle, idlePlan[P]{n, plan})
}
