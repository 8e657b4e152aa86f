package roadmodel

import (
	"fmt"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Size is one of the paper's three vehicle sizes.
type Size uint8

// The sizes, in order.
const (
	Small  Size = iota // an ambulance
	Medium             // a fire or supply truck
	Large              // a crane or low-loader
)

// BySize holds one value for each [Size], which is its index.
type BySize[T any] = [Large + 1]T

var sizeNames = BySize[string]{"small", "medium", "large"}

// Sizes lists the sizes in order.
func Sizes() BySize[Size] { return BySize[Size]{Small, Medium, Large} }

// ParseSize reads "small", "medium" or "large".
func ParseSize(name string) (Size, error) {
	for _, s := range Sizes() {
		if strings.EqualFold(name, sizeNames[s]) {
			return s, nil
		}
	}
	return 0, notice.NotAVehicleSize(name)
}

func (s Size) String() string { return nameOf(sizeNames[:], s) }

// MarshalText gives the size's name.
func (s Size) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads the size's name.
func (s *Size) UnmarshalText(name []byte) (err error) {
	*s, err = ParseSize(string(name))
	return err
}

func nameOf[T ~uint8](names []string, v T) string {
	if int(v) < len(names) {
		return names[v]
	}
	return fmt.Sprintf("%T(%d)", v, uint8(v))
}
