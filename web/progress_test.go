package web

import (
	"testing"
)

func TestARequestWithAKeyTellsItsProgressWhileItLasts(t *testing.T) {
	f := startValley(t, Options{})
	free := occupy(f.queues.Study)
	answered := make(chan int)
	go func() { answered <- f.ask("/v1/readiness?progress=k1&sites="+east, "").StatusCode }()
	eventually(t, "the request waits", func() bool { return f.ask("/v1/progress/k1", "").StatusCode == 200 })
	if waiting := decoded[step](f.ok("/v1/progress/k1", "")); waiting != (step{}) {
		t.Errorf("before its turn: %+v", waiting)
	}
	if r := f.ask("/v1/tunnels?progress=k1", ""); r.StatusCode != 400 {
		t.Errorf("a second request with the key: %d", r.StatusCode)
	}
	last, _ := f.tracker.requests.Load("k1")
	free()
	if status := <-answered; status != 200 || *last.(*lastStep).Load() != (step{"checking sites", 1, 1}) {
		t.Errorf("status %d, after %+v", status, last.(*lastStep).Load())
	}
	eventually(t, "the key is forgotten", func() bool { return f.ask("/v1/progress/k1", "").StatusCode == 404 })
}
