// Package parquet lets [github.com/specnb/specnb/nb.Load] read Parquet files.
// Every cell links all that it imports, and this reader is large, so a notebook
// asks for it with a blank import:
//
//	import _ "github.com/specnb/specnb/nb/parquet"
//
// Numbers, decimals, text, dates, timestamps, times of day and the durations of
// pandas are read. A nested field is named a.b, and columns of lists and maps are left out.
package parquet
