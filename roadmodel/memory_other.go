//go:build !linux

package roadmodel

func preferHugePages([]byte) {}
