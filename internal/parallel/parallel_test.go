package parallel

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestBatchesCoverEveryIndexOnce(t *testing.T) {
	visits := make([]int, 103)
	err := Batches(t.Context(), len(visits), 10, func(from, to int) {
		for i := from; i < to; i++ {
			visits[i]++
		}
	})
	if err != nil || slices.Min(visits) != 1 || slices.Max(visits) != 1 {
		t.Errorf("got %v, %v", visits, err)
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if got := fmt.Sprint(recover()); !strings.HasPrefix(got, "broken") {
			t.Errorf("recovered %s", got)
		}
	}()
	All(3, func(int) { panic("broken") })
}

func TestEachStopsAtAnError(t *testing.T) {
	const n = 1 << 40 // it would not finish
	broken := errors.New("broken")
	err := Each(t.Context(), n, func(i int) error {
		if i == 100 {
			return broken
		}
		return nil
	})
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}
