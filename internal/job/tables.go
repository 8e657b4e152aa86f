package job

import (
	"context"
	"os"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/population"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/internal/textenc"
	"github.com/rescueroute/rescueroute/solver"
)

// ColumnsOf returns the parameter that names the columns of a command's table, such as "depots".
func ColumnsOf(list string) param.Of[string] {
	return param.New(param.Columns, param.Spec{
		Name: list + "_columns", CommandOnly: true, Help: "which headings of --" + list + " are which columns, such as name=Unit,ignore=#3",
	})
}

// ReadTable reads the file of one of a command's lists, such as "depots". It keeps the table's notes, and where each item came from.
func ReadTable[T any](r *Request, list, path string, read func(input.CRS, *solver.Solver, *table.Table) ([]T, input.Source, error)) ([]T, error) {
	columns := ColumnsOf(list)
	t, err := table.Read(path, table.Options{Encoding: r.Encoding, Purpose: list, Columns: columns.In(r.Values), ColumnsOption: r.nameOf(columns)})
	if err != nil {
		return nil, err
	}
	items, source, err := read(InputCRS.In(r.Values), r.Solver, t)
	r.Tables[list], r.Notes = source, append(r.Notes, t.Notes...)
	return items, err
}

var closuresFile = editing(param.File, param.Spec{
	Name: "closures", CommandOnly: true, Help: "a layer or table `FILE` of closures, besides the scenario's",
}, func(r *Request, path string) error {
	closures, err := ReadTable(r, "closures", path, input.CRS.Closures)
	r.Tables["closures"] = r.Tables["closures"].After(len(r.Scenario.Closures))
	r.Scenario.Closures = slices.Concat(r.Scenario.Closures, closures)
	return err
})

var closuresColumns = columnsParam(closuresFile)

// columnsParam returns the parameter that names the columns of another's file, and is refused without that.
func columnsParam(file scenarioParam) scenarioParam {
	columns := ColumnsOf(file.Name)
	return scenarioParam{columns.Spec, func(r *Request) error {
		if !r.Values.Has(file) {
			return fault.InField(columns.Name, notice.AppliesOnlyTo(r.nameOf(file)))
		}
		return nil
	}}
}

// ReadPlaces reads the file of one of a command's lists of places. The people to serve may come from a raster.
func (r *Request) ReadPlaces(ctx context.Context, list, path string) (places []solver.Place, err error) {
	f, ok := openRaster(path)
	if !ok {
		return ReadTable(r, list, path, input.CRS.Places)
	}
	defer f.Close()
	if list != coveragePoints.Name && list != sitingDemand.Name {
		return nil, fault.InFile(path, notice.PopulationOnlyAsDemand())
	}
	raster, err := population.Open(f)
	if err != nil {
		return nil, err
	}
	places, r.rasterNotes, err = input.People(ctx, r.graph(), raster, r.words())
	return places, err
}

// openRaster leaves any other file, or one that cannot be read, to the reader of tables. It takes nothing from a pipe.
func openRaster(path string) (_ *os.File, ok bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, false
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, false
	}
	head := make([]byte, 4)
	if _, err := f.ReadAt(head, 0); err != nil || !population.IsRaster(head) {
		f.Close()
		return nil, false
	}
	return f, true
}

// ReadScenario reads a command's scenario file, in WGS 84.
func (r *Request) ReadScenario(path string) (solver.Scenario, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return solver.Scenario{}, fault.InFile(path, err)
	}
	text, assumed, err := textenc.Decode(data, r.Encoding)
	if err != nil {
		return solver.Scenario{}, fault.InFile(path, err)
	}
	if assumed != "" {
		r.Notes = append(r.Notes, notice.Colon(notice.Verbatim(path), notice.EncodingAssumed(assumed)))
	}
	sc, err := solver.ParseScenario(text)
	InputCRS.In(r.Values).Scenario(&sc)
	return sc, fault.InFile(path, err)
}
