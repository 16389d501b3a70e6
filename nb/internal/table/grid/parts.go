package grid

import (
	"runtime"
	"sync"
)

// Cuts returns the places, from 0 to n, that cut n bytes or rows into a part for each core. Few are left whole.
func Cuts(n int) []int {
	const least = 1 << 12
	parts := max(min(runtime.GOMAXPROCS(0), n/least), 1)
	cuts := make([]int, parts+1)
	for i := range cuts {
		cuts[i] = int(int64(n) * int64(i) / int64(parts))
	}
	return cuts
}

// InParts works on each stretch between cuts at once.
func InParts(cuts []int, work func(part, from, to int)) {
	var wg sync.WaitGroup
	for part := range len(cuts) - 1 {
		wg.Go(func() { work(part, cuts[part], cuts[part+1]) })
	}
	wg.Wait()
}
