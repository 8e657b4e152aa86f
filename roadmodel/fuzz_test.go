package roadmodel

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/roadmodel/internal/container"
)

func readBytes(data []byte) (*Graph, error) { return read(bytes.NewReader(data), int64(len(data))) }

func storedFile(t testing.TB, format int) []byte {
	t.Helper()
	packed, err := os.ReadFile(fmt.Sprintf("testdata/format%d.rrg.gz", format))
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
	g, err := readBytes(storedFile(t, 1))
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

func TestFormat2StillOpensWhole(t *testing.T) {
	g, err := readBytes(storedFile(t, 2))
	if err != nil {
		t.Fatal(err)
	}
	arc := func(way int64) Arc { return g.WaySections(way)[0].Arc(Forward) }
	main, link, back, passage, lane := arc(1), arc(2), arc(3), arc(4), arc(5)
	night := time.Date(2027, 1, 15, 23, 0, 0, 0, time.UTC)
	small, large := g.Driver(Small, DefaultVehicle(Small), Terrain, night), g.Driver(Large, DefaultVehicle(Large), Terrain, night)
	var kinds []string
	for _, n := range slices.Concat(large.Notices(g.Whole(passage), 0), large.Notices(g.Whole(lane), 0)) {
		kinds = append(kinds, n.Kind)
	}
	_, outdated := g.Outdated()
	got := fmt.Sprintf("%s, %s, to %s; km %v of %s; layer %d; %v; U-turn %v; circle %v; ban %v %v; %s; cells %v; outdated %v",
		g.Name(main.Section()), g.Ref(main.Section()), g.Destination(main), g.Milestones()[0].Km, g.Milestones()[0].Ref,
		g.Road(passage.Section()).Layer, kinds, large.TurnTime(link, back, 0, 0).Minutes() > 2, small.TurnTime(lane, lane.Reverse(), 0, 0) != Never,
		small.Binds(g.Bans()[0].Scope), large.Binds(g.Bans()[0].Scope), g.Report().NotUnderstood[0].ExamplesZh, len(g.Cells()) > 0, outdated)
	const want = "Valley Road, S101, to G3;Hefei; km 12.3 of S101; layer -1; [clearance restricted traction]; U-turn true; circle true; " +
		"ban false true; [路段 3：maxweight=heavy]; cells true; outdated false"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAnOldFileIsSavedAsItWasAndSaysWhatItLacks(t *testing.T) {
	stored, path := storedFile(t, 1), filepath.Join(t.TempDir(), "region.rrg")
	g, err := readBytes(stored)
	if err != nil {
		t.Fatal(err)
	}
	if err := g.Save(path); err != nil {
		t.Fatal(err)
	}
	if saved, err := os.ReadFile(path); err != nil || !bytes.Equal(saved, stored) {
		t.Errorf("the bytes differ, with the error %v", err)
	}
	if lacks, outdated := g.Outdated(); !outdated || !strings.Contains(lacks.String(), "road numbers") {
		t.Errorf("got %v, %q", outdated, lacks)
	}
}

func TestABlockFromALaterReleaseIsIgnored(t *testing.T) {
	g, err := readBytes(storedFile(t, 2))
	if err != nil {
		t.Fatal(err)
	}
	blocks, _ := g.encode()
	var file bytes.Buffer
	if err := container.Write(&file, formatVersion, slices.Insert(blocks, 1, container.Block{Name: "later", Data: []byte("x")})); err != nil {
		t.Fatal(err)
	}
	if later, err := readBytes(file.Bytes()); err != nil || !slices.Equal(later.points, g.points) {
		t.Errorf("got %v", err)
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
	f.Add(storedFile(f, 1))
	f.Add(storedFile(f, 2))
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
	stored, err := readBytes(storedFile(f, 1))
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
