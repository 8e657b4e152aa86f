package elevation

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
)

const void = -32768

// slope is a 3-second tile that rises 1 m a sample to the east and 2 m to the south.
var slope = func() (tile []byte) {
	for i := range 1201 * 1201 {
		tile = binary.BigEndian.AppendUint16(tile, uint16(i%1201+2*(i/1201)))
	}
	return tile
}()

func level(metres int) []byte {
	return bytes.Repeat(binary.BigEndian.AppendUint16(nil, uint16(metres)), 1201*1201)
}

func gzipped(data []byte) []byte {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	_, _ = w.Write(data)
	w.Close()
	return b.Bytes()
}

func zipped(files map[string][]byte) []byte {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	for name, data := range files {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: name})
		_, _ = w.Write(data)
	}
	archive.Close()
	return b.Bytes()
}

func write(t testing.TB, dir, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func open(t testing.TB, paths ...string) *Model {
	t.Helper()
	m, err := Open(paths...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { m.Close() })
	return m
}

// wantHeight takes NaN to mean no data.
func wantHeight(t *testing.T, m *Model, p orb.Point, want float64) {
	t.Helper()
	if got, ok := m.Height(p); ok == math.IsNaN(want) || math.Abs(got-want) > 0.001 {
		t.Errorf("at %v: got %v, %v; want %v (%v)", p, got, ok, want, m.Err())
	}
}

func wantRefusal(t *testing.T, path, cause string) error {
	t.Helper()
	_, err := Open(path)
	if !fault.IsInput(err) || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), cause) {
		t.Fatalf("got %v, want the file's name and %q", err, cause)
	}
	return err
}

func TestTileIsPlacedByItsNameInAnyWrapping(t *testing.T) {
	for _, c := range []struct {
		name   string
		data   []byte
		corner orb.Point
	}{
		{"N42E001.hgt", slope, orb.Point{1, 42}},
		{"s46w066.HGT.gz", gzipped(slope), orb.Point{-66, -46}},
		{"N00W180.hgt.gz", slices.Concat(gzipped(slope[:999]), gzipped(slope[999:])), orb.Point{-180, 0}},
		{"S01E179.hgt.gz", slope, orb.Point{179, -1}}, // unpacked by a browser
		{"N38W010.SRTMGL3.hgt.zip", zipped(map[string][]byte{"N38W010.hgt": slope}), orb.Point{-10, 38}},
		{"n07_e080_3arc (1).hgt", slope, orb.Point{80, 7}},
		{"K31.zip", zipped(map[string][]byte{"K31/N40E000.hgt": level(5), "K31/N43E005.hgt": slope, "__MACOSX/._N43E005.hgt": {1}}), orb.Point{5, 43}},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := open(t, write(t, t.TempDir(), c.name, c.data))
			for _, d := range []orb.Point{{0, 0}, {1, 1}, {0, 1}, {1, 0}, {0.12345, 0.6789}} {
				wantHeight(t, m, orb.Point{c.corner[0] + d[0], c.corner[1] + d[1]}, 1200*d[0]+2400*(1-d[1]))
			}
			for _, p := range []orb.Point{{c.corner[0] - 0.001, c.corner[1]}, {math.NaN(), 0}, {math.Inf(1), 1e300}} {
				wantHeight(t, m, p, math.NaN())
			}
		})
	}
}

func TestVoidsAreLeftOutOfTheAverage(t *testing.T) {
	tile := level(void)
	for at, h := range map[[2]int]int{{0, 0}: 100, {1, 0}: 200, {0, 1}: 400, {5, 5}: -9999, {6, 6}: 32767} {
		binary.BigEndian.PutUint16(tile[2*(at[1]*1201+at[0]):], uint16(h))
	}
	m := open(t, write(t, t.TempDir(), "N00E000.hgt", tile))
	at := func(column, row float64) orb.Point { return orb.Point{column / 1200, 1 - row/1200} }
	wantHeight(t, m, at(0.25, 0.5), (0.375*100+0.125*200+0.375*400)/0.875)
	wantHeight(t, m, at(1, 1), math.NaN())
	wantHeight(t, m, at(5.5, 5.5), math.NaN())
}

func TestFinestSourceWithDataWins(t *testing.T) {
	coarse, second := write(t, t.TempDir(), "N00E000.hgt", level(30)), write(t, t.TempDir(), "N00E000.hgt", level(31))
	fine := write(t, t.TempDir(), "N00E000.hgt", slices.Concat(bytes.Repeat([]byte{0, 10}, 3601*1800), bytes.Repeat([]byte{0x80, 0}, 3601*1801)))
	m := open(t, coarse, fine, second)
	wantHeight(t, m, orb.Point{0.5, 0.75}, 10)
	wantHeight(t, m, orb.Point{0.5, 0.25}, 30)
}

func TestFolderIsSearchedForDEMsAlone(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "europe/N42E001.hgt", slope)
	write(t, dir, "N42E001.num.zip", zipped(map[string][]byte{"N42E001.num": {1}}))
	for _, other := range []string{"readme.txt", "._N42E001.hgt", ".trash/N00E000.hgt", "ASTGTMV003_N42E001_num.tif"} {
		write(t, dir, other, []byte("other"))
	}
	wantHeight(t, open(t, dir), orb.Point{1.5, 43}, 600)
}

func TestTileHasTheLayoutThatItsLengthImplies(t *testing.T) {
	for _, size := range [][2]int{{1801, 3601}, {7201, 7201}} {
		columns, rows := size[0], size[1]
		tile := make([]byte, 2*columns*rows)
		tile[2*(rows/4*columns+columns/2)+1] = 99
		m := open(t, write(t, t.TempDir(), "N52E001.hgt.gz", gzipped(tile)))
		wantHeight(t, m, orb.Point{1.5, 52.75}, 99)
		wantHeight(t, m, orb.Point{1.5 + 0.5/float64(columns-1), 52.75}, 49.5)
	}
}

func TestBrokenFilesAreRefusedAtOnce(t *testing.T) {
	packed, archive := gzipped(slope), zipped(map[string][]byte{"N42E001.hgt": slope})
	for _, c := range []struct {
		name, cause string
		data        []byte
	}{
		{"N42E001.hgt", "cut short", slope[:5000]},
		{"N42E001.hgt", "empty", nil},
		{"N42E001.hgt.gz", "cut short", packed[:len(packed)/2]},
		{"N42E001.hgt.zip", "cut short", archive[:len(archive)/2]},
		{"N42E001.hgt.zip", "web page", []byte("\n<!DOCTYPE html><title>Log in</title>")},
		{"N42E001.zip", "no .hgt tile", zipped(map[string][]byte{"dem.tif": nil})},
		{"andorra.hgt", "south-west corner", slope},
		{"N95E001.hgt", "south-west corner", slope},
		{"N42E001.bil", "gdal_translate", slope},
	} {
		t.Run(c.name+" "+c.cause, func(t *testing.T) { _ = wantRefusal(t, write(t, t.TempDir(), c.name, c.data), c.cause) })
	}
	_ = wantRefusal(t, t.TempDir(), "holds no DEM")
	_ = wantRefusal(t, filepath.Join(t.TempDir(), "N42E001.hgt"), "")
}

func TestDamageIsReportedOnceATileIsTouched(t *testing.T) {
	flipped := zipped(map[string][]byte{"N42E001.hgt": slope})
	flipped[len(flipped)/2] ^= 1
	swapped := slices.Concat(slope[1:], []byte{0})
	for name, data := range map[string][]byte{"N42E001.hgt.zip": flipped, "N42E001.hgt": swapped} {
		path := write(t, t.TempDir(), name, data)
		m := open(t, path, write(t, t.TempDir(), "N42E002.hgt", slope))
		wantHeight(t, m, orb.Point{2.5, 43}, 600)
		if m.Err() != nil {
			t.Errorf("an untouched tile was read: %v", m.Err())
		}
		wantHeight(t, m, orb.Point{1.5, 42.5}, math.NaN())
		if err := m.Err(); !fault.IsInput(err) || !strings.HasPrefix(err.Error(), path) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMemoryIsBoundedUnderConcurrentUse(t *testing.T) {
	dir := t.TempDir()
	for i, name := range []string{"N00E000.hgt", "N00E001.hgt", "N00E002.hgt"} {
		write(t, dir, name, level(i))
	}
	m := open(t, dir)
	m.cache.limitBytes = 2 * len(slope)
	var group sync.WaitGroup
	for worker := range 4 {
		group.Go(func() {
			for i := range 600 {
				tile := float64((worker + i/100) % 3)
				wantHeight(t, m, orb.Point{tile + 0.5, 0.5}, tile)
			}
		})
	}
	group.Wait()
	held := 0
	for _, s := range m.cache.held {
		held += s.block.Load().Bytes()
	}
	if held != m.cache.limitBytes || held != m.cache.bytes {
		t.Errorf("%d bytes are held and %d counted, with a limit of %d", held, m.cache.bytes, m.cache.limitBytes)
	}
}

// benchmarkWalk asks for heights along a random walk, as an import does along a road.
func benchmarkWalk(b *testing.B, m *Model, from orb.Point) {
	random := rand.New(rand.NewPCG(1, 2))
	walk := make([]orb.Point, 4096)
	for i := range walk {
		from = orb.Point{from[0] + 0.0003*random.NormFloat64(), from[1] + 0.0003*random.NormFloat64()}
		walk[i] = from
	}
	for i := 0; b.Loop(); i++ {
		if _, ok := m.Height(walk[i%len(walk)]); !ok {
			b.Fatal("no height")
		}
	}
}

func BenchmarkHeightSRTM(b *testing.B) {
	benchmarkWalk(b, open(b, write(b, b.TempDir(), "N42E001.hgt", slope)), orb.Point{1.5, 42.5})
}
