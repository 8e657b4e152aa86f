package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// progress shows how far a job has come. On a terminal it redraws one line;
// elsewhere it prints a line such as "reading: 42 %" now and then, which other
// programs can follow. Other text goes through it, so that the two never mix.
type progress struct {
	w        io.Writer
	values   param.Values // which have the language
	terminal bool
	quiet    bool

	mu    sync.Mutex
	step  string
	shown time.Time
	dirty bool // the terminal shows a line that is to be wiped
}

func newProgress(w io.Writer, values param.Values) *progress {
	f, ok := w.(*os.File)
	return &progress{w: w, values: values, terminal: ok && term.IsTerminal(int(f.Fd()))}
}

// tell is a roadmodel.Progress.
func (p *progress) tell(step string, done, total int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	pause := time.Second
	if p.terminal {
		pause /= 10
	}
	if p.quiet || step == p.step && time.Since(p.shown) < pause {
		return
	}
	p.step, p.shown = step, time.Now()
	step = job.WordingOf(p.values).Text(notice.Step(step))
	if total > 0 {
		step += fmt.Sprintf(": %d %%", 100*done/total)
	}
	p.dirty = p.terminal
	if p.terminal {
		fmt.Fprintf(p.w, "\r%-78.78s", step)
	} else {
		fmt.Fprintln(p.w, step)
	}
}

func (p *progress) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.dirty {
		fmt.Fprintf(p.w, "\r%78s\r", "")
		p.dirty = false
	}
}

func (p *progress) Write(text []byte) (int, error) {
	p.clear()
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.w.Write(text)
}
