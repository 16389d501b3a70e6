package nb

import "github.com/specnb/specnb/nb/internal/table"

// File is a table in a file, from which to take series. Most files need no
// settings. Where one is ambiguous, the error names the setting that settles it.
//
// # Numbers
//
// 1234.5, 1,234.5, 1.234,5, 1 234,5, 1'234.5 and 1.2345e3 are the same number. (5), 5- and −5 are
// negative. A currency or percent sign, or a unit below the name, goes into the name of the series, so
// 5% is 5. A duration such as 7:30 is in hours.
//
// A column has one decimal mark. For a cell such as 1,234 it comes from the other cells of the column,
// then from the other columns. Failing both, 1,234 is refused. 1.234 has three decimals, but is
// refused if the file has semicolons, or if it has no commas between its cells and the column also has
// whole numbers such as 987.
//
// These are missing values, in any case: an empty cell, NA, N/A, n.a., <NA>, NaN, NaT, null, None,
// nil, missing, #N/A and its translations such as #N/D, \N, ?, : and any run of dots, dashes or stars.
// A code such as -99.99 is a number until you name it with Missing; one that is all nines and lies far
// from the other values draws a warning. Any other cell, such as #DIV/0!, Inf or <0.1, is an error,
// which counts all such cells and names the first six.
//
// # Times
//
// The time column is the first column of dates; else one with a name such as year, time, t, MJD or
// age; else the first column of numbers, if it runs in even steps, or has no name and rises
// throughout. Where the time is such a guess, or there is none, any other column that rises or falls
// throughout, or seems to hold times in an unknown spelling, draws a warning. So do values that stand
// beside dates of their own, as in date, a, date, b, and a second column of dates that looks more like
// the time than the first. Rows are put oldest first. With no time column, they count from 0 in the
// order of the file.
//
//   - Years, in cycles per year: 1999, 1999.208, 1999-12-31.
//   - Quarters, in cycles per year: 1999-Q1, Q1 1999, 1Q1999.
//   - Months, in cycles per year: 1999-03, 1999M03, 03/1999, 199903, 1999.03, Mar 1999, Mar-99, a date
//     in the same part of each month, the middle of DJF.
//   - Parts of months, in cycles per year: the same two or three days of each month, such as the 1st
//     and 15th.
//   - Weeks, in cycles per week: 1999-W09, dates seven days apart.
//   - Days, in cycles per day, or business day if weekends are left out: 1999-03-31, 31.03.1999,
//     3/31/1999, 31 Mar 1999, March 31st, 1999, 19990331, a spreadsheet's serial number.
//   - Instants, in cycles per second, minute or hour: a date with 14:30, 2:30 PM or 14:30:00.25+01:00;
//     a time of day alone, or minutes and seconds if the column's name has mm:ss; Unix time in seconds
//     to nanoseconds.
//   - Codes: 1950:1, 1950.1 or 19501 for a quarter, and likewise for a month, a week or a day of the
//     year, once the count has started again in a new year; 580329, over three months or more; 0950 or
//     095000 for a time of day, once it has carried twice.
//   - Intervals: 13.02.2022 00:00 - 01:00, 2022-01-03/2022-01-09, 1990-1994: each goes by its start.
//   - Durations, in cycles per second: 36:00:05, 1 days 12:00:05, PT1H30M, a spreadsheet's [h]:mm.
//   - Numbers: under a name such as time_ms or depth (m), or with a unit below the name.
//   - Ages, in cycles per year, ka or Ma: under a name such as Age [yr BP] or time (ka). They run from
//     the present into the past, with a warning, until you use Ages().
//
// Year, month, quarter or week, day, hour, minute and second may also have a column each, and a date
// in any of these forms may have its time of day beside it, as 09:50, as 0950 or in a column each for
// hour and minute. Months may be named in English, German, French, Spanish, Italian, Portuguese or
// Dutch. Two-digit years are placed so that the series is continuous and ends by 2040, with a warning.
//
// If the offset from UTC changes, times of day are converted to UTC. Local times with no offset are
// put on winter time throughout if they repeat or skip just the hour in which the clocks change, by
// the system's rules for Europe, North America, Australia, New Zealand, Brazil or Chile. That needs
// times an hour or less apart. UTC in the name of the column turns it off.
//
// Series that are paired by time are put in one time zone if both files give theirs, by an offset, by
// Unix times or by UTC in the name. Otherwise the times are paired as they are shown.
type File struct {
	path    string // for messages
	read    func() (string, error)
	options table.Options
}
