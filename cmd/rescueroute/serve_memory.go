package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
)

// memoryIsOurs is false if the user has told the garbage collector what to do.
func memoryIsOurs() bool { return os.Getenv("GOMEMLIMIT") == "" && os.Getenv("GOGC") == "" }

// aimMemory sets the garbage collector's soft limit from what the region takes.
func aimMemory() {
	if !memoryIsOurs() {
		return
	}
	debug.FreeOSMemory()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	debug.SetMemoryLimit(max(int64(stats.HeapAlloc)*5/2, 1<<30))
}

func liftMemoryAim() {
	if memoryIsOurs() {
		debug.SetMemoryLimit(math.MaxInt64)
	}
}
