package present

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// The solver words its results in English, and keeps a message beside each text.
// The functions here word them again for a reader. They work on copies, since a
// result may be shared between readers.

// Notices returns copies of some notices in the reader's words. It never returns nil.
func Notices(words notice.Wording, notices []roadmodel.Notice) []roadmodel.Notice {
	worded := make([]roadmodel.Notice, len(notices))
	for i, n := range notices {
		n.Text = words.Text(n.Message)
		worded[i] = n
	}
	return worded
}

// Obstacle returns o with its Text in the reader's words. Its Location stays in WGS 84.
// Its NearestRoad, which only an error has, is in the reader's system.
func Obstacle(words notice.Wording, o solver.Obstacle) solver.Obstacle {
	o.Text = words.Text(o.Message)
	if o.NearestRoad != nil && words.Shift != nil {
		o.NearestRoad = new(*o.NearestRoad)
		o.NearestRoad.Location = words.Shift(o.NearestRoad.Location)
	}
	return o
}

func wordedPlan(words notice.Wording, namer *names.Namer, p solver.Plan) solver.Plan {
	p.Warnings = words.Texts(p.Messages)
	p.Travel = slices.Clone(p.Travel)
	for i, t := range p.Travel {
		if t.Obstacle != nil {
			p.Travel[i].BlockedBy = new(words.Text(t.Obstacle.Explanation()))
			p.Travel[i].Obstacle = new(Obstacle(words, *t.Obstacle))
			p.Travel[i].Obstacle.Description = words.Text(describe(namer, t.Obstacle))
		}
	}
	return p
}

// describe tells of an obstacle by its road's name.
func describe(namer *names.Namer, o *solver.Obstacle) notice.Message {
	if o.Cause.Kind() == "" {
		return o.Message
	}
	return notice.Colon(namer.Way(o.Way, o.Location), o.Cause)
}

func messagesOf(notices []roadmodel.Notice) []notice.Message {
	messages := make([]notice.Message, len(notices))
	for i, n := range notices {
		messages[i] = n.Message
	}
	return messages
}

// distinct leaves out each message that reads like an earlier one. Comparing the
// messages themselves would tell apart figures that are printed alike.
func distinct(messages []notice.Message) (kept []notice.Message) {
	seen := map[string]bool{}
	for _, m := range messages {
		if text := m.String(); !seen[text] {
			seen[text] = true
			kept = append(kept, m)
		}
	}
	return kept
}
