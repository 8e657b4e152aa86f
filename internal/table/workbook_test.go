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
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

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

func TestWorkbookWithAVastRangeIsRefused(t *testing.T) {
	vast := rewritten(t, cleanWorkbook(t), "</sheetData>", strings.Repeat(`<row><c r="XFD1"/></row>`, 1000)+"</sheetData>")
	if _, _, err := parsePoints(vast); !errors.Is(err, errTooManyCells) {
		t.Errorf("got %v", err)
	}
}

func TestReadsWhatGDALSaves(t *testing.T) {
	ogr2ogr := testenv.Program(t, "ogr2ogr")
	dir := t.TempDir()
	source := filepath.Join(dir, "clean.csv")
	must(t, os.WriteFile(source, []byte(cleanCSV), 0o600))
	for name, wantErr := range map[string]string{"a.xlsx": "", "a.geojson": "", "a.shp.zip": "shapefile", "a.ods": "OpenDocument", "a.gpkg": "GeoPackage"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(dir, name)
			must(t, exec.Command(ogr2ogr, path, source, "-a_srs", "EPSG:4326",
				"-oo", "AUTODETECT_TYPE=YES", "-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat").Run())
			table, err := Read(path, Options{})
			if wantErr != "" {
				if err == nil || !strings.Contains(err.Error(), wantErr) {
					t.Errorf("got %v", err)
				}
				return
			}
			must(t, err)
			got, err := Points(table)
			expectClean(t, got, err)
		})
	}
}
