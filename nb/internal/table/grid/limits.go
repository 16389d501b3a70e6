package grid

import "github.com/specnb/specnb/nb/internal/table/message"

// The limits, all far above real use.
const (
	MaxBytes   = 1 << 30
	MaxRows    = 10_000_000
	MaxColumns = 16_384
)

// TooLarge returns the error for a file beyond MaxBytes.
func TooLarge() error { return message.BeyondLimit("the file is larger than the limit of 1 GiB") }

// TooLong returns the error for a file beyond MaxRows.
func TooLong() error {
	return message.BeyondLimit("the file has more rows than the limit of ten million")
}

// TooWide returns the error for a file beyond MaxColumns.
func TooWide() error {
	return message.BeyondLimit("the file has more columns than the limit of 16,384")
}
