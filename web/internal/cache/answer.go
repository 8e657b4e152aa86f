package cache

import (
	"crypto/sha256"
	"fmt"
	"sync"
)

// Answer is a whole body, which may be sent any number of times.
type Answer struct {
	MediaType string
	Body      []byte
	ETag      func() string
}

// NewAnswer returns an answer whose tag is worked out on first use.
func NewAnswer(mediaType string, body []byte) *Answer {
	return &Answer{mediaType, body, sync.OnceValue(func() string {
		sum := sha256.Sum256(body)
		return fmt.Sprintf(`W/"%x"`, sum[:12]) // weak, since it also stands for the compressed bytes
	})}
}

type rangedAnswer struct {
	uri    string
	answer *Answer
}

// KeepRanged keeps one answer while a client reads it in ranges. GDAL's
// /vsicurl/ sends a HEAD and then many small GETs, and each would be solved anew.
func (r *Results) KeepRanged(uri string, a *Answer) { r.lastRanged.Store(&rangedAnswer{uri, a}) }

// Ranged returns the answer that is kept for a URI, or nil.
func (r *Results) Ranged(uri string) *Answer {
	if last := r.lastRanged.Load(); last != nil && last.uri == uri {
		return last.answer
	}
	return nil
}
