package cache

import (
	"sync"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// watchers passes the progress of shared work on to the requests that wait for it.
type watchers struct {
	all sync.Map // its keys are *roadmodel.Progress
}

func (w *watchers) add(progress roadmodel.Progress) (remove func()) {
	w.all.Store(&progress, nil)
	return func() { w.all.Delete(&progress) }
}

func (w *watchers) tell(step string, done, total int64) {
	for progress := range w.all.Range {
		progress.(*roadmodel.Progress).Tell(step, done, total)
	}
}
