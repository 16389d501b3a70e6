// Package room keeps large jobs within the memory that the library promises to live in.
package room

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
)

const (
	promised = 4e9 // bytes, unless GOMEMLIMIT gives more

	// usable is the share of that which a job may plan on. The rest is for the runtime and for garbage.
	usable = 0.96

	// Go lets garbage grow as large as what is alive. While a job may take more than
	// a large share of the room, the collector starts at this percentage instead.
	thrifty = 10
	large   = 1.0 / 16
)

// Bytes returns the memory that a job may plan on.
func Bytes() float64 {
	if limit := debug.SetMemoryLimit(-1); limit < math.MaxInt64 {
		return usable * max(promised, float64(limit))
	}
	return usable * promised
}

// Reserve refuses a job on that many things, such as "values", if at so many bytes each they do not fit.
// The bytes are those with two workers, and the cure is formatted as by [advice.Say]. A job that is large, or
// would be on every core, has its garbage collected as after [Expect], and only the [Workers] that fit.
func Reserve(count int, things string, each float64, cure string, args ...any) error {
	need, limit := float64(count)*each, Bytes()
	if need <= limit {
		if need*max(1/large, float64(runtime.GOMAXPROCS(0))) >= limit {
			begin(need)
		}
		return nil
	}
	// The most that fit are given to two digits, since each is an estimate.
	most := math.Floor(limit / each)
	most -= math.Mod(most, math.Pow(10, max(math.Floor(math.Log10(most))-1, 0)))
	return spec.Refuse(spec.ErrLimit,
		fmt.Sprintf("%d %s are too many for this: the limit of %.0f GB of memory holds about %.0f",
			count, things, limit/usable/1e9, most),
		advice.Say("%v; or, on a machine that has the memory, set GOMEMLIMIT=%.0fGiB",
			advice.Say(cure, args...), math.Ceil(need/usable/(1<<30))))
}

// job is the largest that is under way.
var job struct {
	sync.Mutex
	begun bool
	bytes float64 // that it has reserved
	idle  int     // the seconds for which it has held no memory
}

// Expect announces data of about that many bytes. If they are a large share of the room,
// garbage is collected early until they are free again, unless GOGC is set.
func Expect(bytes float64) {
	if bytes >= large*Bytes() {
		begin(0)
	}
}

func begin(bytes float64) {
	job.Lock()
	defer job.Unlock()
	if !job.begun {
		restore := func() {}
		if os.Getenv("GOGC") == "" {
			usual := debug.SetGCPercent(thrifty)
			restore = func() { debug.SetGCPercent(usual) }
		}
		runtime.GC()
		go awaitEnd(liveBytes(), restore)
	}
	job.begun, job.bytes, job.idle = true, max(job.bytes, bytes), 0
}

// awaitEnd takes the job for over once the heap has stayed about as small as it was before. Chains are
// lazy, and a result is drawn and saved after it is returned, so no caller knows when that is.
func awaitEnd(before uint64, restore func()) {
	const patience, slack = 5, 32 << 20
	for over := false; !over; {
		time.Sleep(time.Second)
		job.Lock()
		if job.idle++; liveBytes() > before+slack {
			job.idle = 0
		}
		if over = job.idle >= patience; over {
			job.begun, job.bytes = false, 0
			restore()
		}
		job.Unlock()
	}
}

func liveBytes() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// Workers returns how many of those that are wanted may work at once, each with scratch space of its own.
func Workers(wanted int) int {
	job.Lock()
	defer job.Unlock()
	if job.bytes == 0 {
		return wanted
	}
	return min(wanted, max(2, int(2*Bytes()/job.bytes)))
}
