package parquet

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/specnb/specnb/nb/internal/table/cell"
)

// periods spells the periods of pandas, which count from 1970. It returns nil for an unknown frequency.
func periods(frequency string) speller {
	base, _, _ := strings.Cut(frequency, "-")
	seconds := map[string]int64{"D": cell.SecondsPerDay, "h": 3600, "H": 3600, "min": 60, "T": 60, "s": 1, "S": 1}[base]
	months := map[string]int{"Y": 12, "A": 12, "Q": 3, "M": 1}[base]
	if seconds == 0 && months == 0 {
		return nil
	}
	return func(v parquet.Value) (string, bool) {
		t := time.Date(1970, time.Month(1+months*int(v.Int64())), 1, 0, 0, 0, 0, time.UTC)
		switch months {
		case 12:
			return strconv.Itoa(t.Year()), true
		case 3:
			return fmt.Sprintf("%d-Q%d", t.Year(), (t.Month()+2)/3), false
		case 1:
			return t.Format("2006-01"), false
		}
		return instant(seconds*v.Int64(), 0, false), false
	}
}

// localDays writes midnight in a zone by its own date, which in UTC may lie in the
// month before. Other instants stay in UTC, as do all if the zone is unknown.
func localDays(universal speller, name string) speller {
	zone, err := time.LoadLocation(name)
	if fixed, failed := time.Parse("-07:00", name); failed == nil {
		_, offset := fixed.Zone()
		zone = time.FixedZone(name, offset)
	} else if err != nil {
		return universal
	}
	const layout = "2006-01-02 15:04:05Z07:00"
	return func(v parquet.Value) (string, bool) {
		text, number := universal(v)
		t, err := time.Parse(layout, text)
		if hour, minute, second := t.In(zone).Clock(); err == nil && hour+minute+second+t.Nanosecond() == 0 {
			return t.In(zone).Format(layout), false
		}
		return text, number
	}
}
