package area

import (
	"encoding/binary"
	"math/rand/v2"
	"testing"
)

func TestLowerTakesTheLeastOfEachByte(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for pair := range 1 << 16 {
		var samples, distances, want [wordSamples]uint8
		binary.LittleEndian.PutUint64(samples[:], r.Uint64())
		binary.LittleEndian.PutUint64(distances[:], r.Uint64())
		at := r.IntN(wordSamples)
		samples[at], distances[at] = uint8(pair), uint8(pair>>8)
		for i := range want {
			want[i] = min(samples[i], distances[i])
		}
		if lower(samples[:], binary.LittleEndian.Uint64(distances[:])); samples != want {
			t.Fatalf("got %v, want %v", samples, want)
		}
	}
}
