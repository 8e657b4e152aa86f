package web

import (
	"net/http"
	"sync"
	"sync/atomic"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

var progressParam = param.New(param.Text, param.Spec{
	Name: "progress", Help: "a random key of your own, by which /v1/progress/{key} tells how far this request has come",
})

// step is how far some work has come.
type step struct {
	// Step is empty while the request waits for its turn.
	Step  string `json:"step"`
	Done  int64  `json:"done"`
	Total int64  `json:"total"` // 0 if it is not known
}

// lastStep keeps the latest step of some work.
type lastStep struct{ atomic.Pointer[step] }

func (l *lastStep) tell(label string, done, total int64) { l.Store(&step{label, done, total}) }

// tracker knows the progress of the requests that gave a key, for as long as they last.
type tracker struct {
	requests sync.Map // of *lastStep, by key
}

// track returns what a request tells its progress to, and a function that ends the tracking.
func (t *tracker) track(values param.Values) (tell roadmodel.Progress, end func(), err error) {
	key, given := progressParam.Lookup(values)
	if !given {
		return nil, func() {}, nil
	}
	last := new(lastStep)
	last.tell("", 0, 0)
	if _, taken := t.requests.LoadOrStore(key, last); taken {
		return nil, nil, fault.InField(progressParam.Name, notice.ProgressKeyTaken())
	}
	return last.tell, func() { t.requests.Delete(key) }, nil
}

func handleProgress(r *request) error {
	last, ok := r.server.tracker.requests.Load(r.Param("key"))
	if !ok {
		return echo.NewHTTPError(http.StatusNotFound, notice.NoRequestWithKey())
	}
	now := *last.(*lastStep).Load()
	now.Step = job.WordingOf(r.values).Text(notice.Step(now.Step))
	return r.sendJSON(now)
}
