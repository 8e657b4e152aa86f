package tiles

import (
	"context"
	"sync"

	"github.com/rescueroute/rescueroute/internal/memo"
)

// lazy is a value that is built when it is first needed, once for all callers.
// The building goes on if they leave, since a map that is being dragged gives
// up on most of its requests.
type lazy[T any] struct {
	setUp sync.Once
	memo  memo.Memo[struct{}, T]
}

func (l *lazy[T]) get(ctx context.Context, build func(context.Context) (T, error)) (T, error) {
	l.setUp.Do(func() { l.memo.Keep, l.memo.Finish = 1, true })
	return l.memo.Get(ctx, struct{}{}, build)
}
