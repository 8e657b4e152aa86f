package roadmodel_test

import (
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func TestNoticesThatReadAlikeHaveOneCause(t *testing.T) {
	var m testmap.Map
	ways := []int64{
		m.Way("maxheight=3.5", xy{0, 0}, xy{100, 0}),
		m.Way("maxheight=3.501", xy{100, 0}, xy{200, 0}),
		m.Way("maxheight=3", xy{200, 0}, xy{300, 0}),
	}
	g := m.Graph(t)
	d := g.Driver(roadmodel.Large, roadmodel.DefaultVehicle(roadmodel.Large), roadmodel.Terrain, time.Time{})
	var n []roadmodel.Notice
	for _, way := range ways {
		n = append(n, d.Notices(g.Whole(g.WaySections(way)[0].Arc(roadmodel.Forward)), 0)...)
	}
	if len(n) != 3 || n[0].Cause != n[1].Cause || n[0].Message == n[1].Message || n[0].Cause == n[2].Cause {
		t.Fatalf("got %v", n)
	}
	chinese := notice.Wording{Language: notice.Chinese}.Text(n[1].Message)
	if n[1].Text != "maxheight 3.5 m on way 2" || chinese != "路段 2：限高 3.5 米" {
		t.Errorf("got %q and %q", n[1].Text, chinese)
	}
}
