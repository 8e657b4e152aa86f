package layer

import (
	"context"
	"io"
	"slices"
)

// Until returns d such that writing it fails once ctx ends, with the output
// left unfinished so that it cannot pass for a whole result.
func (d Document) Until(ctx context.Context) Document {
	d.stopped, d.Layers = ctx.Err, slices.Clone(d.Layers)
	for i, l := range d.Layers {
		d.Layers[i].Features = func(yield func(Feature) bool) {
			for f := range l.Features {
				if ctx.Err() != nil || !yield(f) {
					return
				}
			}
		}
	}
	return d
}

func (d Document) err() error {
	if d.stopped == nil {
		return nil
	}
	return d.stopped()
}

// stoppable takes no more of a document that was stopped.
type stoppable struct {
	io.Writer
	document Document
}

func (s stoppable) Write(data []byte) (int, error) {
	if err := s.document.err(); err != nil {
		return 0, err
	}
	return s.Writer.Write(data)
}
