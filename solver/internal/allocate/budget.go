package allocate

import "context"

// budget counts steps of work, so that where a search gives up depends on the
// problem and never on the clock. A step is about one test of a bound.
type budget struct {
	ctx         context.Context
	spent, most int
	nextCheck   int // of ctx
}

// spend books some steps and reports whether the work may go on.
func (b *budget) spend(steps int) bool {
	b.spent += steps
	if b.spent >= b.nextCheck {
		b.nextCheck = b.spent + 1<<14
		if b.ctx.Err() != nil {
			return b.exhaust()
		}
	}
	return b.left()
}

func (b *budget) left() bool { return b.spent <= b.most }

// exhaust ends the work, and returns false for the caller to pass on.
func (b *budget) exhaust() bool {
	b.most = -1
	return false
}

// allow starts a new count of at most so many steps.
func (b *budget) allow(steps int) { *b = budget{ctx: b.ctx, most: steps} }
