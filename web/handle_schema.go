package web

import (
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/schema"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/table"
)

// vocabulary is the names that a client would otherwise have to keep copies of.
type vocabulary struct {
	// Columns has the other names under which each column of a table is found.
	Columns map[string][]string `json:"columns"`
	// Conditions are the fields of a scenario that hold for every job, whatever the emergency.
	Conditions []string `json:"conditions"`
	// Results has the fields of each job's layers, by job and layer.
	Results map[string]map[string][]resultField `json:"results"`
}

type resultField struct {
	Name string `json:"name"`
	Type string `json:"type"` // as in JSON Schema
}

func handleSchema(r *request) error {
	v := vocabulary{
		Columns: table.PointColumns(), Results: map[string]map[string][]resultField{},
		Conditions: job.ConditionFields(),
	}
	for _, e := range r.server.endpoints() {
		if e.result != nil {
			v.Results[e.id] = fieldsByLayer(e.result(r.graph).Layers)
		}
	}
	return r.sendJSON(v)
}

func fieldsByLayer(layers []layer.Layer) map[string][]resultField {
	fields := map[string][]resultField{}
	for _, l := range layers {
		for _, f := range l.Fields {
			fields[l.Name] = append(fields[l.Name], resultField{f.Name, schema.FieldType(f)})
		}
	}
	return fields
}
