package web

import (
	"context"
	"fmt"
	"math"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// roadReachM is as far as the solver looks for a road.
const roadReachM = 1000

func handleRoad(r *request) error {
	var sc solver.Scenario
	if err := r.readScenario(&sc, &sc); err != nil {
		return err
	}
	var at *orb.Point
	var way int64
	var whole bool
	read(r.query, "at", &at, pointer(r.asPoint))
	read(r.query, "osm_way", &way, asInteger)
	read(r.query, "whole", &whole, asBool)

	document, err := solve(r, func(ctx context.Context) (layer.Document, error) {
		section, err := r.findSection(at, way)
		if err != nil {
			return layer.Document{}, err
		}
		speeds, err := r.solver.Speeds(ctx, sc)
		if err != nil {
			return layer.Document{}, err
		}
		sections := []roadmodel.Section{section}
		if whole {
			sections = r.graph.WaySections(r.graph.WayID(section))
		}
		return present.Credited(r.graph, layer.Document{
			Layers:  []layer.Layer{present.RoadLayer(r.graph, speeds, slices.Values(sections))},
			Members: []layer.Member{{Name: "factors", Value: factorsOf(speeds, section)}},
		}), nil
	})
	if err != nil {
		return err
	}
	return r.sendDocument(document)
}

// findSection finds the section that is nearest to a point, or on a way, or both.
func (r *region) findSection(at *orb.Point, way int64) (roadmodel.Section, error) {
	sections := r.graph.WaySections(way)
	switch {
	case at == nil && way == 0:
		return 0, fault.Field("at", "is missing, and so is osm_way")
	case way != 0 && len(sections) == 0:
		return 0, fault.Field("osm_way", "way %d is not a road of this region", way)
	case at == nil:
		return sections[0], nil
	}
	if err := r.solver.CheckPoint("at", *at); err != nil {
		return 0, err
	}
	if way == 0 {
		sections = slices.Collect(r.graph.SectionsIn(ruler.At(at.Lat()).Pad(at.Bound(), roadReachM)))
	}
	nearest, leastM := roadmodel.Section(0), math.Inf(1)
	for _, s := range sections {
		if _, distanceM := r.graph.Project(s, *at); distanceM < leastM {
			nearest, leastM = s, distanceM
		}
	}
	if way == 0 && leastM > roadReachM {
		return 0, echo.NewHTTPError(http.StatusNotFound, fmt.Sprintf("no road is within %d m of that point", roadReachM))
	}
	return nearest, nil
}

type roadFactors = solver.PerSize[bothWays]

type bothWays struct {
	Forward  arcFactors `json:"forward"`
	Backward arcFactors `json:"backward"`
}

type arcFactors struct {
	roadmodel.Factors
	Notices []roadmodel.Notice `json:"notices"`
}

func factorsOf(speeds *solver.Speeds, s roadmodel.Section) (all roadFactors) {
	for _, size := range roadmodel.Sizes() {
		along := func(d roadmodel.Direction) arcFactors {
			return arcFactors{speeds.Factors(s.Arc(d), size), append([]roadmodel.Notice{}, speeds.Notices(s.Arc(d), size)...)}
		}
		all.Set(size, bothWays{along(roadmodel.Forward), along(roadmodel.Backward)})
	}
	return all
}
