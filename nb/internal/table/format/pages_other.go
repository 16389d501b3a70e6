//go:build !linux

package format

func preferLargePages([]byte) {}
