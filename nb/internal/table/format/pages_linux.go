package format

import "syscall"

// preferLargePages asks for a large buffer to be mapped in few pages, which are quicker to fill and to find.
func preferLargePages(buffer []byte) {
	if len(buffer) >= 32<<20 {
		_ = syscall.Madvise(buffer, syscall.MADV_HUGEPAGE) // only a hint
	}
}
