package web

import (
	"context"
	"net/http"
	"net/http/httptest"
	"testing"
	"testing/synctest"

	"github.com/rescueroute/rescueroute/solver"
)

func TestTheCoverageIsReadyWithoutBeingAskedForAndAfterASwap(t *testing.T) {
	first, second := valley(t, "ref=L1"), valley(t, "ref=L2")
	synctest.Test(t, func(t *testing.T) {
		s := must(New(first, Options{}))
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		go s.keepPrepared(ctx)
		ready := func() bool {
			synctest.Wait()
			defer occupy(s.queues.Upkeep)() // no more computing
			answer := httptest.NewRecorder()
			s.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "/v1/coverage?size=large", nil))
			return answer.Code == http.StatusOK
		}
		if !ready() {
			t.Error("not from the start")
		}
		if err := s.Swap(second, solver.Scenario{}); err != nil || !ready() {
			t.Error("not after a swap", err)
		}
	})
}
