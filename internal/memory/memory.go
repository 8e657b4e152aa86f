// Package memory makes the flat arrays that grow with a region.
package memory

import "unsafe"

// Bytes returns the memory of a slice whose items hold no pointers.
func Bytes[T any](items []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), len(items)*int(unsafe.Sizeof(*new(T))))
}

// MakeLarge is make for an array that grows with the region.
func MakeLarge[T any](n int) []T {
	items := make([]T, n)
	preferHugePages(Bytes(items))
	return items
}
