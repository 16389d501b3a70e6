package parquet

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/specnb/specnb/nb/internal/table/format"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

func init() { format.Register(reader{}) }

type reader struct{}

func (reader) Sniff(data string) bool {
	return strings.HasPrefix(data, "PAR1\x15") || strings.HasPrefix(data, "PAR1") && strings.HasSuffix(data, "PAR1")
}

func (reader) Read(data string, _ format.Options, log *message.Log) (g grid.Grid, description string, err error) {
	defer func() { // parquet-go trusts some of the offsets in a file
		if cause := recover(); cause != nil {
			err = damaged(cause)
		}
	}()
	file, err := parquet.OpenFile(strings.NewReader(data), int64(len(data)), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return g, "", damaged(err)
	}
	columns, lists := columnsOf(file)
	if lists != nil {
		log.Note("Columns of lists and maps are left out: %s.", message.Quotes(lists))
	}
	if err := checkSize(file, columns); err != nil {
		return g, "", err
	}
	var out grid.Builder
	for _, c := range columns {
		if c.Column != nil {
			c.pages = c.Pages()
			defer c.close()
		}
	}
	for row := range file.NumRows() {
		if err := writeRow(&out, columns); err != nil {
			return g, "", damaged(err)
		}
		if out.Len() > grid.MaxBytes {
			return g, "", tooLarge()
		}
		if row == batch { // room for the rest at once, where growing would copy it many times
			out.Grow(int(min(grid.MaxBytes+1<<20, int64(out.Len())*file.NumRows()/(batch*9/10))))
		}
	}
	var names []string
	for _, c := range columns {
		names = append(names, c.name)
	}
	return out.Named("row", names), "Parquet", nil
}

// checkSize holds what the file declares to the limits, before anything is unpacked.
func checkSize(file *parquet.File, columns []*column) error {
	var bytes float64
	for _, group := range file.Metadata().RowGroups {
		for _, c := range columns {
			if c.Column != nil {
				bytes += float64(group.Columns[c.Index()].MetaData.TotalUncompressedSize)
			}
		}
	}
	switch {
	case len(columns) == 0 || file.NumRows() <= 0:
		return message.NoNumbers()
	case len(columns) > grid.MaxColumns:
		return grid.TooWide()
	case file.NumRows() > grid.MaxRows:
		return grid.TooLong()
	case bytes > grid.MaxBytes:
		return tooLarge()
	}
	return nil
}

func writeRow(out *grid.Builder, columns []*column) error {
	for i, c := range columns {
		value, err := c.next()
		if err != nil {
			return err
		}
		if !value.IsNull() {
			text, number := c.spell(value)
			out.Put(i, text, number)
		}
	}
	out.EndRow()
	return nil
}

// batch is the number of values that are decoded at a time.
const batch = 256

// column is a column of single values, and how far it has been read.
type column struct {
	*parquet.Column // nil if the values are only counted off
	name            string
	spell           speller
	count, step     int64

	pages  parquet.Pages
	page   parquet.Page
	values parquet.ValueReader
	buffer [batch]parquet.Value
	ready  []parquet.Value
}

func (c *column) next() (value parquet.Value, err error) {
	if c.Column == nil {
		c.count += c.step
		return parquet.Int64Value(c.count - c.step), nil
	}
	for len(c.ready) == 0 {
		if c.values == nil {
			parquet.Release(c.page)
			if c.page, err = c.pages.ReadPage(); err != nil {
				return value, fmt.Errorf("the column %s: %w", message.Quote(c.name), err)
			}
			c.values = c.page.Values()
		}
		n, err := c.values.ReadValues(c.buffer[:])
		if err != nil && !errors.Is(err, io.EOF) {
			return value, err
		}
		if c.ready = c.buffer[:n]; err != nil || n == 0 {
			c.values = nil
		}
	}
	value, c.ready = c.ready[0], c.ready[1:]
	return value, nil
}

func (c *column) close() {
	parquet.Release(c.page)
	_ = c.pages.Close() // it reads from memory
}

func damaged(cause any) error {
	return message.Refuse("download or write it again", "the Parquet file is damaged or encrypted: %v", cause)
}

func tooLarge() error {
	return message.BeyondLimit("the Parquet file unpacks to more than the limit of 1 GiB")
}
