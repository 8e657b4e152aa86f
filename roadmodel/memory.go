package roadmodel

import "unsafe"

// bytesOf returns the memory of a slice whose items hold no pointers.
func bytesOf[T any](items []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), len(items)*int(unsafe.Sizeof(*new(T))))
}

// makeLarge is make for an array that grows with the region.
func makeLarge[T any](n int) []T {
	items := make([]T, n)
	preferHugePages(bytesOf(items))
	return items
}
