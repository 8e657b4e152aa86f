package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/testenv"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// cleanWorkbook has a cover sheet, then the clean table from B3 under a title.
func cleanWorkbook(t testing.TB) *excelize.File {
	book := excelize.NewFile()
	must(t, book.SetCellValue("Sheet1", "A1", "Read me"))
	_, err := book.NewSheet("Depots")
	must(t, err)
	must(t, book.SetCellValue("Depots", "B1", "Fleet of 2027"))
	must(t, book.SetSheetRow("Depots", "B3", &[]any{"id", "name", "lon", "lat", "small", "medium", "large"}))
	must(t, book.SetSheetRow("Depots", "B4", &[]any{"v", "Sant Julià", 1.5, 42.5075, 14, "12", nil}))
	must(t, book.SetSheetRow("Depots", "B5", &[]any{"p", "Pas", -1.725, 42.54, 1, 0, 3}))
	must(t, book.SetCellFloat("Depots", "H5", 2.9999999999999996, 16, 64))
	return book
}

func save(t testing.TB, book *excelize.File) []byte {
	b, err := book.WriteToBuffer()
	must(t, err)
	return b.Bytes()
}

// rewritten saves a workbook with a change to its XML.
func rewritten(t *testing.T, book *excelize.File, from, to string) string {
	data := save(t, book)
	in, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	var b strings.Builder
	out := zip.NewWriter(&b)
	for _, f := range in.File {
		content, err := fs.ReadFile(in, f.Name)
		must(t, err)
		w, err := out.Create(f.Name)
		must(t, err)
		_, err = w.Write(bytes.ReplaceAll(content, []byte(from), []byte(to)))
		must(t, err)
	}
	must(t, out.Close())
	return b.String()
}

func setFormatted(t *testing.T, book *excelize.File, address string, value float64, format string) {
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
	must(t, err)
	must(t, book.SetCellValue("Depots", address, value))
	must(t, book.SetCellStyle("Depots", address, address, style))
}

func TestWorkbookGivesStoredNumbersFromTheSheetWithTheTable(t *testing.T) {
	book := cleanWorkbook(t)
	setFormatted(t, book, "E4", 42.5075, "0.0")
	got, table, err := parsePoints(string(save(t, book)))
	must(t, err)
	expectClean(t, got, err)
	if !slices.Contains(notice.Wording{}.Texts(table.Notes), `in: read the sheet "Depots" and ignored "Sheet1"`) || got[1].Row.String() != `sheet "Depots", row 5` {
		t.Errorf("got row %q and notes %q", got[1].Row, table.Notes)
	}
}

func TestWorkbookDatesTimesAndPercentagesAreNotCounts(t *testing.T) {
	for _, format := range []string{"h:mm", "d-mmm", "m/d/yy", "yyyy-mm-dd", `m"月"d"日"`, "dd.mm.yyyy", "0%"} {
		book := cleanWorkbook(t)
		setFormatted(t, book, "F4", 46000, format)
		if _, _, err := parsePoints(string(save(t, book))); err == nil || !strings.Contains(err.Error(), "row 4: small:") {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestWorkbookFormulaWithoutAValueIsNotZero(t *testing.T) {
	book := cleanWorkbook(t)
	must(t, book.SetCellFormula("Depots", "H4", "F4+1"))
	untyped := rewritten(t, book, ` t="str"`, "") // as openpyxl writes formulas
	if _, _, err := parsePoints(untyped); err == nil || !strings.Contains(err.Error(), `large: the formula "=F4+1" has no value`) {
		t.Errorf("got %v", err)
	}
}

func TestWorkbookCountSharedByMergedCellsIsRefused(t *testing.T) {
	book := cleanWorkbook(t)
	must(t, book.MergeCell("Depots", "B1", "H1"))
	must(t, book.MergeCell("Depots", "G4", "H4"))
	if _, _, err := parsePoints(string(save(t, book))); err == nil || !strings.Contains(err.Error(), "row 4: large: the cell is merged") {
		t.Errorf("got %v", err)
	}
}

func TestWorkbookFormatsFarAwayCostNothing(t *testing.T) {
	got, _, err := parseDepots(rewritten(t, cleanWorkbook(t), "</sheetData>", `<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>`),
		Options{Limits: dataset.Limits{Rows: 10, Bytes: 1 << 20}})
	expectClean(t, got, err)
}

func TestWorkbookHeadingsMergedOverTwoRows(t *testing.T) {
	book := cleanWorkbook(t)
	must(t, book.SetSheetRow("Depots", "B2", &[]any{"编号", "名称", "坐标", nil, "车辆（辆）"}))
	must(t, book.SetSheetRow("Depots", "B3", &[]any{"", "", "经度", "纬度", "小型", "中型", "大型"}))
	for _, block := range [][2]string{{"B1", "H1"}, {"B2", "B3"}, {"C2", "C3"}, {"D2", "E2"}, {"F2", "H2"}} {
		must(t, book.MergeCell("Depots", block[0], block[1]))
	}
	got, _, err := parsePoints(string(save(t, book)))
	expectClean(t, got, err)
}

func TestWorkbookDepotMergedOverItsVehicles(t *testing.T) {
	book := excelize.NewFile()
	for i, row := range [][]any{{"序号", "名称", "经度", "纬度", "车型", "出动时间"}, {1, "甲站", 1.5, 42.5, "小型", 2}, {2, nil, nil, nil, "大型"}} {
		must(t, book.SetSheetRow("Sheet1", "A"+strconv.Itoa(i+1), &row))
	}
	for _, column := range []string{"B", "C", "D", "F"} {
		must(t, book.MergeCell("Sheet1", column+"2", column+"3"))
	}
	got, _, err := parsePoints(string(save(t, book)))
	if err != nil || len(got) != 1 || got[0].Vehicles != [3]int{1, 0, 1} || got[0].TurnoutMin != 2 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestWorkbookHiddenRowsSendNothing(t *testing.T) {
	book := cleanWorkbook(t)
	must(t, book.SetSheetRow("Depots", "B6", &[]any{"x", "Closed", 1.6, 42.6, 5, 5, 5}))
	must(t, book.SetRowVisible("Depots", 6, false))
	got, table, err := parsePoints(string(save(t, book)))
	expectClean(t, got, err)
	expectNote(t, table, "skipped the hidden rows 6 ")
}

func TestWorkbookDurationsAndPhones(t *testing.T) {
	book := cleanWorkbook(t)
	must(t, book.SetSheetRow("Depots", "I3", &[]any{"turnout (s)", "phone"}))
	setFormatted(t, book, "I4", 90.0/86400, "mm:ss")
	setFormatted(t, book, "I5", 120.0/86400, "h:mm")
	setFormatted(t, book, "J4", 13800138000, "0.00E+00")
	setFormatted(t, book, "J5", 55162345678, "000000000000")
	got, _, err := parsePoints(string(save(t, book)))
	must(t, err)
	if got[0].TurnoutMin != 1.5 || got[1].TurnoutMin != 2 || got[0].Phone != "13800138000" || got[1].Phone != "055162345678" {
		t.Errorf("got %+v", got)
	}
}

func TestFilesOverALimitAreRefused(t *testing.T) {
	point := feature("", `{"type":"Point","coordinates":[1,2]}`)
	for name, data := range map[string]string{
		"rows of text":    "lon,lat\n" + strings.Repeat("1,2\n", 300),
		"cells of text":   "lon,lat\n" + strings.Repeat("1,2"+strings.Repeat(",", 1000)+"\n", 100),
		"features":        collection(slices.Repeat([]string{point}, 300)...),
		"vertices":        collection(feature("", `{"type":"LineString","coordinates":[`+strings.Repeat("[1,2],", 40_000)+`[1,2]]}`)),
		"vertices of WKT": "WKT\n\"LINESTRING (" + strings.Repeat("1 2,", 40_000) + "1 2)\"\n",
		"rows of xlsx":    rewritten(t, cleanWorkbook(t), "</sheetData>", strings.Repeat("<row><c><v>1</v></c></row>", 300)+"</sheetData>"),
		"cells of xlsx":   rewritten(t, cleanWorkbook(t), "</sheetData>", strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 3)+"</sheetData>"),
		"zip bomb":        rewritten(t, cleanWorkbook(t), "</sheetData>", strings.Repeat(" ", 1<<20)+"</sheetData>"),
	} {
		_, _, err := parseDepots(data, Options{Limits: dataset.Limits{Rows: 200, Bytes: 1 << 20}})
		if _, ok := errors.AsType[dataset.TooLargeError](err); !ok {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestReadsWhatGDALSaves(t *testing.T) {
	ogr2ogr := testenv.Program(t, "ogr2ogr")
	dir := t.TempDir()
	source := filepath.Join(dir, "clean.csv")
	must(t, os.WriteFile(source, []byte(cleanCSV), 0o600))
	convert := func(t *testing.T, name string, more ...string) string {
		path := filepath.Join(dir, name)
		must(t, exec.Command(ogr2ogr, append([]string{path, source, "-s_srs", "EPSG:4326", "-t_srs", "EPSG:4326",
			"-oo", "AUTODETECT_TYPE=YES", "-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat"}, more...)...).Run())
		return path
	}
	read := func(path, purpose string) ([]Depot, error) {
		table, err := Read(path, Options{Purpose: purpose})
		if err != nil {
			return nil, err
		}
		return Depots(table)
	}
	for _, name := range []string{"a.xlsx", "a.geojson", "a.shp", "b.shp.zip", "a.ods", "a.gpkg", "a.kml"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got, err := read(convert(t, name), "")
			expectClean(t, got, err)
		})
	}
	t.Run("two layers", func(t *testing.T) {
		t.Parallel()
		convert(t, "two#1.gpkg", "-nln", "site", "-limit", "1")
		path := convert(t, "two#1.gpkg", "-nln", "depots", "-update")
		got, err := read(path, "depots")
		expectClean(t, got, err)
		got, err = read(path+"#Depots", "sites")
		expectClean(t, got, err)
		if _, err := read(path, "demand"); err == nil || !strings.Contains(err.Error(), "pick one") {
			t.Errorf("got %v", err)
		}
	})
}

// FuzzWorksheet changes the XML within a workbook, since a change to the zip only breaks its checksum.
func FuzzWorksheet(f *testing.F) {
	f.Add(`<row r="6" hidden="0"><c r="B6" t="inlineStr"><is><r><t>_x0041_</t></r><rPh><t>a</t></rPh></is></c><c t="s"><v>2</v></c>` +
		`<c s="0"><f>1</f><v>1.5</v></c><c t="b"><v>1</v></c></row><mergeCell ref="B5:C6"/>`)
	book := cleanWorkbook(f)
	f.Fuzz(func(t *testing.T, rows string) {
		_, _, err := parseDepots(rewritten(t, book, "</sheetData>", rows+"</sheetData>"), Options{Limits: dataset.Limits{Bytes: 1 << 20}})
		if err != nil && !fault.IsInput(err) {
			t.Fatal(err)
		}
	})
}
