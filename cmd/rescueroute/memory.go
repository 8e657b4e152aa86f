package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// memoryIsOurs is false if the user has told the garbage collector what to do.
func memoryIsOurs() bool { return os.Getenv("GOMEMLIMIT") == "" && os.Getenv("GOGC") == "" }

// collectEarly suits an import or a study, whose heap is large but has few
// pointers: reusing memory is cheaper than getting more.
func collectEarly(garbagePercent int) (restore func()) {
	if !memoryIsOurs() {
		return func() {}
	}
	before := debug.SetGCPercent(garbagePercent)
	return func() { debug.SetGCPercent(before) }
}

// aimMemory tunes a server's garbage collector to the region, unless the user has.
//
// Left alone, it lets garbage grow to the size of all live data, and so doubles
// a province's memory. The graph has no pointers and costs nothing to collect
// around, so a smaller share is cheap. Unlike a fixed limit, a share cannot make
// the collector thrash once coverage and tiles have filled the room.
func aimMemory() {
	debug.FreeOSMemory() // what the import, or the region before, left
	collectEarly(percentOfHeap(serverGarbageBytes))
}

// How much garbage may gather.
const (
	importGarbagePercent = 25
	studyGarbageBytes    = 64 << 20
	serverGarbageBytes   = 128 << 20
)

// percentOfHeap returns some bytes as a share of the memory in use, from a tenth of it to all.
func percentOfHeap(bytes uint64) int {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(min(max(100*bytes/stats.HeapAlloc, 10), 100))
}
