package bundled

import (
	"embed"
	"encoding/csv"
	"strconv"

	"github.com/specnb/specnb/internal/transform"
)

//go:embed *.csv
var files embed.FS

// Series is an evenly sampled example series.
type Series struct {
	Name   string
	Values []float64
	Start  float64 // the time of the first value
	Unit   string  // the time from one value to the next; months start in January of the year Start
	Credit string
}

// Airline is the number of international airline passengers in each month of 1949 to 1960, in thousands.
func Airline() Series {
	return read("airline.csv", "month", "Data: Box and Jenkins (1976), Time Series Analysis, Forecasting and Control, Series G; from R's datasets package.")[0].named("Airline passengers")
}

// BeveridgeRaw is the index of European wheat prices, 1500 to 1869.
func BeveridgeRaw() Series {
	return read("beveridge.csv", "year", "Data: W. H. Beveridge (1921), Weather and harvest cycles, Economic Journal 31; from R's tseries package.")[0].named("Beveridge wheat price index")
}

// Beveridge is the index as a percentage of its centred 31-year mean.
func Beveridge() Series {
	s := BeveridgeRaw().named("Trend-free Beveridge index")
	for t, mean := range transform.MovingMean(s.Values, 31) {
		s.Values[t] *= 100 / mean
	}
	return s
}

// Lynx is the number of lynx trapped on the Mackenzie River, 1821 to 1934.
func Lynx() Series {
	return read("lynx.csv", "year", "Data: Campbell and Walker (1977), JRSS A 140; Brockwell and Davis (1991), Series G; from R's datasets package.")[0].named("Lynx trappings")
}

// Sunspots is the yearly sunspot number, 1700 to 1988.
func Sunspots() Series {
	return read("sunspots.csv", "year", "Data: H. Tong (1996), Non-Linear Time Series; from R's datasets package.")[0].named("Sunspot numbers")
}

// Stocks are the closes of the DAX, SMI, CAC and FTSE on the business days of 1991 to 1998.
func Stocks() []Series {
	return read("eustocks.csv", "business day", "Data: Erste Bank AG, Vienna; from R's datasets package.")
}

func (s Series) named(name string) Series {
	s.Name = name
	return s
}

// read parses an embedded file whose first column is the time. The files are
// part of the program, so a fault in one is a bug, which the tests would show.
func read(file, unit, credit string) []Series {
	f, err := files.Open(file)
	if err != nil {
		panic(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil {
		panic(err)
	}
	columns := make([]Series, len(rows[0]))
	for c, name := range rows[0] {
		values := make([]float64, len(rows)-1)
		for t := range values {
			if values[t], err = strconv.ParseFloat(rows[t+1][c], 64); err != nil {
				panic(err)
			}
		}
		columns[c] = Series{Name: name, Values: values, Unit: unit, Credit: credit}
		columns[c].Start = columns[0].Values[0]
	}
	return columns[1:]
}
