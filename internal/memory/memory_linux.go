package memory

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// preferHugePages asks for large pages under memory that is not yet touched.
// A province then opens with hundreds of page faults, not a hundred thousand,
// and a search that roams over it seldom waits for the page tables.
func preferHugePages(memory []byte) {
	const hugePage = 2 << 20
	if len(memory) >= 2*hugePage {
		page := uintptr(os.Getpagesize())
		skip := -uintptr(unsafe.Pointer(&memory[0])) % page
		_ = unix.Madvise(memory[skip:], unix.MADV_HUGEPAGE) // only advice
	}
}
