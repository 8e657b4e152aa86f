package job

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table"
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

var closuresColumns = scenarioParam{ColumnsOf("closures").Spec, func(r *Request) error {
	if !r.Values.Has(closuresFile) {
		return fault.InField("closures_columns", notice.AppliesOnlyTo(r.nameOf(closuresFile)))
	}
	return nil
}}
