package roadmodel

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/roadmodel/internal/container"
)

func readBytes(data []byte) (*Graph, error) { return read(bytes.NewReader(data), int64(len(data))) }

func storedFile(t testing.TB) []byte {
	t.Helper()
	packed, err := os.ReadFile("testdata/format1.rrg.gz")
	if err != nil {
		t.Fatal(err)
	}
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(r)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// The stored file stands for those that users keep, so it is never written again.
func TestFormat1StillOpensWhole(t *testing.T) {
	g, err := readBytes(storedFile(t))
	if err != nil {
		t.Fatal(err)
	}
	valley, bend, tunnel, track := g.WaySections(1)[0], g.WaySections(2)[0], g.WaySections(3)[0], g.WaySections(4)
	radius, _ := g.RadiusM(bend)
	grade, _ := g.GradePct(valley)
	ground, _ := g.Relief()
	height, _ := ground.Height(g.At(valley.Arc(Forward), 0).Location)
	winter := g.Driver(Large, DefaultVehicle(Large), Terrain, time.Date(2027, 1, 15, 8, 0, 0, 0, time.UTC))
	got := fmt.Sprintf("%s, %.0f m, %v m wide, %.0f %%, at %.0f m on ground of %.0f; bend of %.0f m; %s: %s; %s; %s; ban %d; %s; %s of %d",
		g.Name(valley), g.LengthM(valley), g.Road(valley).WidthM, grade, g.At(valley.Arc(Forward), 0).HeightM, height, radius,
		g.TunnelName(tunnel), winter.Notices(g.Whole(tunnel.Arc(Forward)), 0)[0].Text,
		winter.Notices(g.Whole(track[0].Arc(Forward)), 0)[0].Kind, winter.TurnNotices(track[0].Arc(Forward), track[1].Arc(Forward), 0, 0)[0].Kind,
		g.Bans()[0].ID, g.Stations()[0].Name, g.Places()[0].Name, g.Places()[0].Population)
	const want = "Valley Road, 300 m, 6.5 m wide, 5 %, at 470 m on ground of 470; bend of 31 m; " +
		"Old Tunnel: maxheight 3.8 m on way 3; closed; caution; ban 1; Station; Village of 300"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestNewerFormatAsksForAnUpgrade(t *testing.T) {
	var file bytes.Buffer
	if err := container.Write(&file, formatVersion+1, nil); err != nil {
		t.Fatal(err)
	}
	if _, err := readBytes(file.Bytes()); err == nil || !strings.Contains(err.Error(), "upgrade") {
		t.Errorf("got %v", err)
	}
}

func FuzzEnvelope(f *testing.F) {
	f.Add(storedFile(f))
	f.Add([]byte(container.Magic))
	f.Fuzz(func(t *testing.T, data []byte) {
		if g, err := readBytes(data); (g == nil) == (err == nil) {
			t.Errorf("got a graph %v and an error %v", g != nil, err)
		}
	})
}

// FuzzBlocks changes one block and mends the checksums, so that only validate
// stands between the change and the code that uses the graph.
func FuzzBlocks(f *testing.F) {
	stored, err := readBytes(storedFile(f))
	if err != nil {
		f.Fatal(err)
	}
	stored.relief, stored.meta.Relief.Columns, stored.meta.Relief.Rows = stored.relief[:4], 2, 2 // small inputs fuzz faster
	blocks, _ := stored.encode()
	for i, b := range blocks {
		f.Add(uint8(i), b.Data)
		f.Add(uint8(i), bytes.Repeat([]byte{0xff}, len(b.Data)))
	}
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		changed := slices.Clone(blocks)
		changed[int(which)%len(changed)].Data = data
		var file bytes.Buffer
		if err := container.Write(&file, formatVersion, changed); err != nil {
			t.Fatal(err)
		}
		if g, err := readBytes(file.Bytes()); err == nil {
			useAll(g)
		}
	})
}

func useAll(g *Graph) {
	d := g.Driver(Large, DefaultVehicle(Large), Terrain, time.Time{})
	if ground, _ := g.Relief(); ground != nil {
		ground.Height(g.Bound().Center())
	}
	for s := range g.SectionsIn(g.Bound().Pad(180)) {
		g.WaySections(g.WayID(s))
		g.TunnelName(s)
		g.Project(s, g.Bound().Center())
		for _, a := range []Arc{s.Arc(Forward), s.Arc(Backward)} {
			g.AppendLine(nil, g.Whole(a))
			d.Factors(a, 0)
			d.Notices(g.Whole(a), 0)
			for _, out := range g.Exits(g.Head(a)) {
				d.TurnTime(a, out, 0, 0)
				d.TurnNotices(a, out, 0, 0)
			}
		}
	}
}
