package job

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

var districtsFile = editing(param.File, param.Spec{
	Name: "districts", CommandOnly: true, Help: "a layer `FILE` of polygons, to give the figures by district",
}, func(r *Request, path string) (err error) {
	r.Districts, err = ReadTable(r, "districts", path, input.CRS.Districts)
	return err
})

// districtParams are for every study.
var districtParams = []param.Param{districtsFile, columnsParam(districtsFile)}

// TakesDistricts reports whether a job can give its figures by district.
func (j *Job) TakesDistricts() bool { return j.has(districtsFile) }

func (j *Job) has(p param.Param) bool {
	return slices.ContainsFunc(j.Params, func(own param.Param) bool { return own.Describe() == p.Describe() })
}

// hasDistricts can be asked before the files are read.
func (r *Request) hasDistricts() bool { return r.Districts != nil || r.Values.Has(districtsFile) }

// districts returns nil if the request has none.
func (r *Request) districts() (*solver.Districts, error) {
	if r.Districts == nil {
		return nil, nil
	}
	return r.Solver.Districts(r.Districts)
}

// forSpreadsheet reports whether the result is a plain table.
func (r *Request) forSpreadsheet() bool { return r.Format == layer.CSV || r.Format == layer.PlainCSV }

// checkDistrictLayer refuses the layer of districts if there are none.
func (r *Request) checkDistrictLayer(name string) error {
	if name == present.DistrictLayerName && !r.hasDistricts() {
		return fault.InField("layer", notice.LayerNeeds(name, r.nameOf(districtsFile)))
	}
	return nil
}

// withLayer keeps only the layer that a request names. A CSV that names none has the districts, if there are any.
func (r *Request) withLayer(d layer.Document, name string) layer.Document {
	if name == "" && r.forSpreadsheet() && r.hasDistricts() {
		name = present.DistrictLayerName
	}
	if name != "" {
		d.Layers = slices.DeleteFunc(d.Layers, func(l layer.Layer) bool { return l.Name != name })
	}
	if name == present.DistrictLayerName && r.forSpreadsheet() {
		d.Layers[0] = present.WithoutGeometry(d.Layers[0])
	}
	return d
}
