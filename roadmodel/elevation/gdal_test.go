package elevation

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testenv"
)

func gdal(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("starting GDAL is slow")
	}
	cmd := exec.Command(testenv.Program(t, program), args...)
	cmd.Stdin = strings.NewReader(input)
	// GDAL would leave notes of its own beside the test data.
	cmd.Env = append(cmd.Environ(), "CPL_VSIL_GZIP_WRITE_PROPERTIES=NO")
	var complaint strings.Builder
	cmd.Stderr = &complaint
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, &complaint)
	}
	return string(out)
}

func numbers(t *testing.T, text string) (all []float64) {
	t.Helper()
	for field := range strings.FieldsSeq(text) {
		v, err := strconv.ParseFloat(field, 64)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, v)
	}
	return all
}

// locate asks GDAL for the longitudes and latitudes of columns and rows.
func locate(t *testing.T, path string, places []orb.Point) (degrees []orb.Point) {
	t.Helper()
	var input strings.Builder
	for _, p := range places {
		fmt.Fprintln(&input, p[0]+0.5, p[1]+0.5)
	}
	for all := numbers(t, batched(t, input.String(), "gdaltransform", path)); len(all) > 0; all = all[2:] {
		degrees = append(degrees, orb.Point{all[0], all[1]})
	}
	if len(degrees) != len(places) {
		t.Fatalf("GDAL placed %d of %d points", len(degrees), len(places))
	}
	return degrees
}

func TestRealDEMsAgreeWithGDAL(t *testing.T) {
	for name, size := range map[string][2]int{
		"dem-forms/andorra-float32-cog-deflate-pred3.tif": {528, 360},
		"dem-forms/andorra-int16-bigtiff-bigendian.tif":   {528, 360},
		"dem-forms/andorra-int16-lzw-pred2.tif":           {528, 360},
		"dem-forms/andorra-utm31n-float32.tif":            {611, 565},
		"dem-forms/porto-eudem-epsg3035.tif":              {734, 509},
		"dem/N42E001.hgt.zip":                             {1201, 1201},
		"dem/S46W066.hgt.gz":                              {3601, 3601},
		"dem/N38W010.SRTMGL1.hgt.zip":                     {3601, 3601},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path, random := testenv.Data(t, name), rand.New(rand.NewPCG(3, 4))
			var places []orb.Point
			var corners strings.Builder
			for i := range 1000 {
				column, row := random.IntN(size[0]-1), i*(size[1]-1)/1000
				places = append(places, orb.Point{float64(column) + 0.25, float64(row) + 0.6})
				fmt.Fprintf(&corners, "%d %d\n%d %[2]d\n%[1]d %[4]d\n%[3]d %[4]d\n", column, row, column+1, row+1)
			}
			m := open(t, path)
			if strings.HasSuffix(path, ".gz") {
				path = "/vsigzip/" + path
			}
			samples := numbers(t, gdal(t, corners.String(), "gdallocationinfo", "-valonly", path))
			for i, p := range locate(t, path, places) {
				var sum, weights float64
				for j, weight := range []float64{0.75 * 0.4, 0.25 * 0.4, 0.75 * 0.6, 0.25 * 0.6} {
					if h := samples[4*i+j]; h > -9999 {
						sum, weights = sum+weight*h, weights+weight
					}
				}
				wantHeight(t, m, p, sum/weights)
			}
		})
	}
}

// The made-up grid has 70 × 50 samples of 0.001°, with a void 32 samples square in its north-west.
const gridColumns, gridRows = 70, 50

func gridHeight(column, row int) float64 {
	if column < 32 && row < 32 {
		return math.NaN()
	}
	return float64(300 + (column*column*7+row/3*131)%900*(column/8%2))
}

func gridPlace(column, row float64) orb.Point {
	return orb.Point{10 + (column+0.5)/1000, 45.05 - (row+0.5)/1000}
}

// translate has GDAL save the made-up grid with the given options, in which | is a space.
func translate(t *testing.T, dir, name, options string) string {
	t.Helper()
	text := fmt.Appendf(nil, "ncols %d\nnrows %d\nxllcorner 10\nyllcorner 45\ncellsize 0.001\nNODATA_value 7\n", gridColumns, gridRows)
	for i := range gridColumns * gridRows {
		text = append(text, strings.Replace(fmt.Sprintln(gridHeight(i%gridColumns, i/gridColumns)), "NaN", "7", 1)...)
	}
	var args []string
	for field := range strings.FieldsSeq(options) {
		args = append(args, strings.ReplaceAll(field, "|", " "))
	}
	if !strings.Contains(options, "-a_srs") {
		args = append(args, "-a_srs", "EPSG:4326")
	}
	path := filepath.Join(dir, name)
	batched(t, "", "gdal_translate", append(args, write(t, t.TempDir(), "grid.asc", text), path)...)
	return path
}

func wantGrid(t *testing.T, m *Model, scale, offset float64) {
	t.Helper()
	for i := 0; i < gridColumns*gridRows && !t.Failed(); i++ {
		column, row := i%gridColumns, i/gridColumns
		wantHeight(t, m, gridPlace(float64(column), float64(row)), gridHeight(column, row)*scale+offset)
	}
}

const tiled = " -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32"

func TestEveryEncodingGivesTheSameHeights(t *testing.T) {
	for _, options := range []string{
		"-ot Int16 -co BLOCKYSIZE=50",
		"-ot Int16 -co BLOCKYSIZE=1 -co ENDIANNESS=BIG",
		"-ot UInt16 -co COMPRESS=PACKBITS -co BLOCKYSIZE=7",
		"-ot Int32 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG" + tiled,
		"-ot UInt32 -co COMPRESS=ZSTD -co PREDICTOR=2 -co BIGTIFF=YES",
		"-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co BLOCKYSIZE=9",
		"-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=2 -mo AREA_OR_POINT=Point",
		"-ot Float64 -co COMPRESS=DEFLATE -co PREDICTOR=3" + tiled,
		"-ot Float64 -co COMPRESS=LZW -co PREDICTOR=2 -co BIGTIFF=YES -co ENDIANNESS=BIG",
		"-ot Int16 -co SPARSE_OK=YES -co COMPRESS=ZSTD" + tiled,
		"-ot Float32 -of COG -co OVERVIEW_COUNT=2",
		"-ot Int16 -co PROFILE=GeoTIFF", // nodata in a .aux.xml file
		"-ot UInt16 -a_nodata none -b 1 -b mask -co ALPHA=YES -co COMPRESS=LZW -co PREDICTOR=2",
		"-ot UInt16 -a_nodata none -b 1 -b mask -co ALPHA=YES -co INTERLEAVE=BAND" + tiled,
		"-co PROFILE=BASELINE", // and its place too
		"-a_srs EPSG:4490",
		"-a_srs EPSG:4326+5773",
		"-a_srs +proj=longlat|+ellps=GRS80",
		"-a_ullr -350 45.05 -349.93 45",
	} {
		t.Run(options, func(t *testing.T) {
			t.Parallel()
			wantGrid(t, open(t, translate(t, t.TempDir(), "dem.tif", options)), 1, 0)
		})
	}
}

func TestDeclaredScaleAndUnitAreApplied(t *testing.T) {
	const surveyFoot = 1200.0 / 3937
	for options, want := range map[string][2]float64{
		"-a_scale 0.1 -a_offset -50":                      {0.1, -50},
		"-a_scale 0.1 -a_offset -50 -co PROFILE=GeoTIFF":  {0.1, -50},
		"-a_scale 0.5 -a_offset 20 -a_srs EPSG:4326+5773": {0.5, 20},
		"-a_srs EPSG:4269+6360":                           {surveyFoot, 0},
		"-a_srs EPSG:4269+8228 -co GEOTIFF_VERSION=1.0":   {0.3048, 0},
		"-a_scale 2 -a_offset 100 -a_srs EPSG:4269+6360":  {2 * surveyFoot, 100 * surveyFoot},
	} {
		t.Run(options, func(t *testing.T) {
			t.Parallel()
			wantGrid(t, open(t, translate(t, t.TempDir(), "dem.tif", options)), want[0], want[1])
		})
	}
	path := translate(t, t.TempDir(), "dem.tif", "")
	unit := func(name string) {
		write(t, "", path+".aux.xml", []byte(`<PAMDataset><PAMRasterBand band="1"><UnitType>`+name+`</UnitType></PAMRasterBand></PAMDataset>`))
	}
	unit("Feet")
	wantGrid(t, open(t, path), 0.3048, 0)
	unit("degrees")
	_ = wantRefusal(t, path, "correct UnitType")

	path = translate(t, t.TempDir(), "dem.tif", "")
	gdal(t, "", "gdal_edit.py", "-units", "degrees", path)
	followAdvice(t, path, "no unit of height")
	wantGrid(t, open(t, path), 1, 0)
}

func TestProjectedGridsLieWhereGDALPutsThem(t *testing.T) {
	corners := func(x, y int) string { return fmt.Sprintf(" -a_ullr %d %d %d %d", x, y, x+70_000, y-50_000) }
	for _, options := range []string{
		"-a_srs EPSG:32719" + corners(300_000, 6_300_000),
		"-a_srs EPSG:32760" + corners(770_000, 8_150_000), // across 180°
		"-a_srs EPSG:25833 -mo AREA_OR_POINT=Point" + corners(-50_000, 6_800_000),
		"-a_srs EPSG:3044" + corners(600_000, 5_300_000),
		"-a_srs EPSG:4527" + corners(39_520_000, 3_400_000),
		"-a_srs EPSG:4548 -co GEOTIFF_KEYS_FLAVOR=ESRI_PE" + corners(520_000, 3_400_000),
		"-a_srs EPSG:3035" + corners(4_290_000, 3_230_000),
		"-a_srs +proj=tmerc|+lat_0=31|+lon_0=103.25|+k=1.0002|+x_0=50000|+y_0=-7000|+ellps=GRS80" + corners(90_000, 40_000),
		"-a_srs +proj=tmerc|+lat_0=31|+lon_0=-110|+k=0.9999|+x_0=213360|+datum=NAD83|+units=us-ft" + corners(900_000, 400_000),
		"-a_srs +proj=utm|+zone=45|+south|+ellps=WGS84" + corners(400_000, 9_000_000),
		"-a_srs +proj=laea|+lat_0=-20|+lon_0=30|+datum=WGS84" + corners(400_000, -900_000),
		"-a_srs ESRI:54009" + corners(9_000_000, 4_000_000),
		"-a_srs EPSG:32719 -co PROFILE=BASELINE" + corners(300_000, 6_300_000),
		"-a_ullr 10.07 45 10 45.05",   // upside down, which takes a matrix
		"-a_ullr 179.5 -16 180.5 -17", // across 180°
	} {
		t.Run(options, func(t *testing.T) {
			t.Parallel()
			path := translate(t, t.TempDir(), "dem.tif", options)
			places := []orb.Point{{69, 0}, {0, 49}, {69, 49}, {41, 20}, {12, 40}}
			m := open(t, path)
			for i, p := range locate(t, path, places) {
				p[0] = math.Remainder(p[0], 360)
				if got, _ := m.Height(p); math.Abs(got-gridHeight(int(places[i][0]), int(places[i][1]))) > 0.01 {
					t.Errorf("sample %v at %v is %v", places[i], p, got)
				}
			}
		})
	}
}

func TestTilesMeetWithoutAStep(t *testing.T) {
	for _, options := range []string{"", "-a_srs EPSG:32632 -a_ullr 600000 5000000 602100 4998500"} {
		whole, dir := translate(t, t.TempDir(), "whole.tif", options), t.TempDir()
		for i, window := range []string{"0 0 44 39", "44 0 26 39", "0 39 44 11", "44 39 26 11"} {
			batched(t, "", "gdal_translate", append(strings.Fields("-srcwin "+window), whole, filepath.Join(dir, fmt.Sprint(i, ".tif")))...)
		}
		one, four := open(t, whole), open(t, dir)
		for _, p := range locate(t, whole, []orb.Point{{43.2, 10.3}, {43.5, 10.3}, {43.8, 45.5}, {58.1, 38.7}, {43.4, 38.6}}) {
			want, _ := one.Height(p)
			wantHeight(t, four, p, want)
		}
	}
}

func TestSidecarPlacesTheGridAsInGDAL(t *testing.T) {
	const moved = "<GeoTransform>11, 0.002, 0.0001, 46, 0, -0.002</GeoTransform>"
	for _, c := range []struct{ options, aux string }{
		{"", moved},
		{"-mo AREA_OR_POINT=Point", moved},
		{"-a_srs EPSG:32632 -a_ullr 600000 5000000 602100 4998500", "<SRS>" + sidecarWKT(t, "EPSG:32633") + "</SRS>"},
		{"-a_srs EPSG:3857", "<SRS>" + sidecarWKT(t, "EPSG:4326") + "</SRS>" + moved},
	} {
		path := translate(t, t.TempDir(), "dem.tif", c.options)
		write(t, "", path+".aux.xml", []byte("<PAMDataset>"+c.aux+"</PAMDataset>"))
		if h, _ := open(t, path).Height(locate(t, path, []orb.Point{{41, 20}})[0]); math.Abs(h-gridHeight(41, 20)) > 0.01 {
			t.Errorf("with %s the height is %v", c.aux, h)
		}
	}
	path := translate(t, t.TempDir(), "dem.tif", "")
	write(t, "", path+".aux.xml", []byte("<PAMDataset><GeoTransform>11, 0.002</GeoTransform></PAMDataset>"))
	_ = wantRefusal(t, path, "not six numbers")
}

// sidecarWKT returns a coordinate system as GDAL writes it in a .aux.xml file.
func sidecarWKT(t *testing.T, system string) string {
	t.Helper()
	aux, err := os.ReadFile(translate(t, t.TempDir(), "dem.tif", "-co PROFILE=BASELINE -a_srs "+system) + ".aux.xml")
	if err != nil {
		t.Fatal(err)
	}
	return string(regexp.MustCompile(`<SRS.*?>(.*)</SRS>`).FindSubmatch(aux)[1])
}

func TestFolderOfAProductGivesOnlyItsHeights(t *testing.T) {
	dir := t.TempDir()
	wrong, err := os.ReadFile(translate(t, t.TempDir(), "wrong.tif", "-a_nodata none -a_offset 1000"))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"AUXFILES/any.tif", "TDM1_DEM__30_N45E010_AMP.tif", "a_AM2.tif", "a_count.tif", "Slope.tiff", "tile_conf.tif"} {
		write(t, dir, name, wrong)
	}
	translate(t, dir, "tile_DEM.tif", "")
	translate(t, dir, "tile_east.tif", "-a_ullr 11 45.05 11.07 45")
	m := open(t, dir)
	wantGrid(t, m, 1, 0)
	wantHeight(t, m, gridPlace(1052, 40), 300)
}

// followAdvice runs the command that a file's refusal gives, and returns it.
func followAdvice(t *testing.T, path, cause string) string {
	t.Helper()
	_, command, _ := strings.Cut(wantRefusal(t, path, cause).Error(), " with: ")
	gdal(t, strings.Replace(command, "CODE", "32632", 1), "sh")
	return command
}

func TestFeetInASidecarSurviveTheAdvice(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	path := translate(t, dir, "dem.tif", "-a_srs EPSG:6428+6360 -co PROFILE=BASELINE -a_ullr 2716000 1611500 2723000 1606500")
	followAdvice(t, path, "in feet")
	followAdvice(t, path, "gdalwarp")
	wantHeight(t, open(t, filepath.Join(dir, "dem-fixed.tif")), locate(t, path, []orb.Point{{52, 40}})[0], 300*0.3048)
}

func TestRefusalGivesACommandThatMendsTheFile(t *testing.T) {
	const (
		surveyFoot = 1200.0 / 3937
		colorado   = " -a_ullr 2716000 1611500 2723000 1606500"
		utm        = " -a_ullr 600000 5000000 602100 4998500"
	)
	for _, c := range []struct {
		options, cause string
		want           float64
	}{
		{"-a_srs EPSG:3857 -a_ullr 1113000 5630000 1120000 5625000", "EPSG:3857", 300},
		{"-a_srs +proj=sinu|+datum=WGS84 -a_ullr 0 5000 7000 0", "its projection", 300},
		{"-a_srs ESRI:54012 -a_ullr 0 50 70 0", "its projection", 300},
		{"-a_srs EPSG:4214", "datum of EPSG:4214", 300},
		{"-a_srs +proj=tmerc|+lon_0=117|+ellps=krass -a_ullr 0 3405000 7000 3400000", "datum", 300},
		{"-gcp 0 0 10 45.05 -gcp 70 0 10.07 45.05 -gcp 0 50 10 45", "control points", 300},
		{"-gcp 0 0 10 45.05 -gcp 70 0 10.07 45.05 -gcp 0 50 10 45 -co PROFILE=BASELINE", "control points in", 300},
		{"-a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK YES", "mask", 300},
		{"-a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK NO", "mask", 300},
		{"-ot UInt16 -co NBITS=12", "12 bits", 300},
		{"-a_srs EPSG:6428+6360" + colorado, "EPSG:6428", 300 * surveyFoot},
		{"-a_srs EPSG:6428+5703" + colorado, "EPSG:6428", 300},
		{"-a_srs EPSG:6428+8228 -co GEOTIFF_VERSION=1.0" + colorado, "EPSG:6428", 300 * 0.3048},
		{"-a_srs EPSG:6428+6360 -a_scale 2 -a_offset 100" + colorado, "EPSG:6428", 700 * surveyFoot},
		{"-a_srs EPSG:6428+5703 -co PROFILE=BASELINE" + colorado, "system in the .aux.xml", 300},
		{"-a_srs EPSG:4269+6360 -co COMPRESS=LZMA -a_scale 2", "compression 34925", 600 * surveyFoot},
		{"-a_srs EPSG:4269+6360 -b 1 -b 1", "one band", 300 * surveyFoot},
		{"-a_srs EPSG:4269+6360" + utm, "do not fit", 300 * surveyFoot},
	} {
		t.Run(c.options, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			path, fixed := translate(t, dir, "my dem.tif", c.options), filepath.Join(dir, "my dem-fixed.tif")
			command := followAdvice(t, path, c.cause)
			if strings.Contains(command, "CODE") {
				path = fixed
			}
			if h, _ := open(t, fixed).Height(locate(t, path, []orb.Point{{52, 40}})[0]); math.Abs(h-c.want) > 1 {
				t.Errorf("after %s the height is %v, not %v", command, h, c.want)
			}
		})
	}
}

func TestWhatIsNotADEMIsRefused(t *testing.T) {
	for options, cause := range map[string]string{
		"-ot Byte -scale": "hillshade",
		"-ot UInt16 -b 1 -b 1 -b 1 -co PHOTOMETRIC=RGB":              "colours",
		"-a_ullr 600000 5000000 602100 4998500":                      "do not fit", // metres, called degrees
		"-a_srs EPSG:4548 -a_ullr 39520000 3400000 39527000 3395000": "do not fit", // a zone's prefix, with a code that has none
	} {
		t.Run(options, func(t *testing.T) {
			t.Parallel()
			_ = wantRefusal(t, translate(t, t.TempDir(), "dem.tif", options), cause)
		})
	}
}

func TestDamagedGeoTIFFIsNeverMisread(t *testing.T) {
	data, err := os.ReadFile(translate(t, t.TempDir(), "dem.tif", "-co COMPRESS=DEFLATE"+tiled))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	for length := 4; length < len(data); length += 37 {
		_ = wantRefusal(t, write(t, dir, "cut.tif", data[:length]), "cut short")
	}
	data[len(data)-2] ^= 1 // in the checksum of the last block
	m := open(t, write(t, dir, "flipped.tif", data))
	wantHeight(t, m, gridPlace(52, 2), 300)
	if m.Err() != nil {
		t.Errorf("a block that was not needed was read: %v", m.Err())
	}
	wantHeight(t, m, gridPlace(69, 49), math.NaN())
	if m.Err() == nil {
		t.Error("the damage went unnoticed")
	}
}

func BenchmarkHeightGeoTIFF(b *testing.B) {
	for _, name := range []string{"andorra-float32-cog-deflate-pred3", "andorra-utm31n-float32"} {
		b.Run(name, func(b *testing.B) {
			benchmarkWalk(b, open(b, testenv.Data(b, "dem-forms/"+name+".tif")), orb.Point{1.6, 42.55})
		})
	}
}
