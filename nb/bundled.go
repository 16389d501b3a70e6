package nb

import (
	"github.com/specnb/specnb/nb/internal/bundled"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/timeline"
)

// Airline is the number of international airline passengers in each month of 1949 to 1960, in thousands.
func Airline() Series { return fromBundle(bundled.Airline) }

// Beveridge is the index of European wheat prices, 1500 to 1869, free of trend:
// BeveridgeRaw().RelativeToMean(31).
func Beveridge() Series {
	return fromBundle(bundled.Beveridge).then(func(d series.Data) (series.Data, error) { return d.LessMovingMean(31), nil })
}

// BeveridgeRaw is the index of European wheat prices, 1500 to 1869, as Beveridge published it in 1921.
func BeveridgeRaw() Series { return fromBundle(bundled.BeveridgeRaw) }

// Lynx is the yearly number of lynx trapped on the Mackenzie River, 1821 to 1934.
func Lynx() Series { return fromBundle(bundled.Lynx) }

// Sunspots is the yearly sunspot number, 1700 to 1988.
func Sunspots() Series { return fromBundle(bundled.Sunspots) }

// Stocks are the closing values of the DAX, SMI, CAC and FTSE on the 1860
// business days of 1991 to 1998. Stocks().Log().Diff() are their returns.
func Stocks() Joined {
	return Joined{func() (all []series.Data, err error) {
		for _, s := range bundled.Stocks() {
			all = append(all, bundledData(s))
		}
		return all, nil
	}}
}

func fromBundle(read func() bundled.Series) Series {
	return Series{func() (series.Data, error) { return bundledData(read()), nil }}
}

func bundledData(s bundled.Series) series.Data {
	line := timeline.Regular(s.Start, 1, len(s.Values), s.Unit)
	if s.Unit == "month" {
		line = timeline.Monthly(s.Start, len(s.Values))
	}
	return series.Data{Name: s.Name, Values: s.Values, Line: line, Credits: []string{s.Credit}}
}
