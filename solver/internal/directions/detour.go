package directions

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

// Car is an ordinary family car, for which a phone's navigator plans.
var Car = roadmodel.Vehicle{LengthM: 4.4, WidthM: 1.8, HeightM: 1.5, WeightT: 1.6, AxleLoadT: 0.9, PowerKW: 100, TopSpeedKmh: 135}

// AddCarRoutes fills in the car's route of some trips, with one search for each
// goal. The routes mean nothing if ctx has ended.
func AddCarRoutes(ctx context.Context, car *network.Roads, trips []Trip) {
	byGoal := map[network.Position][]*Trip{}
	for i := range trips {
		goal := trips[i].Path.To.Position
		byGoal[goal] = append(byGoal[goal], &trips[i])
	}
	for _, group := range byGoal {
		addCarRoutesToGoal(ctx, car, group)
	}
}

func addCarRoutesToGoal(ctx context.Context, car *network.Roads, trips []*Trip) {
	const stepsAtOnce = 4096
	var origins []network.Spot
	var longest roadmodel.Millis
	for _, t := range trips {
		origins, longest = append(origins, t.Path.From), max(longest, t.Path.Time)
	}
	routes := route.NewReverseSearch(car, trips[0].Path.To, origins, 0)
	defer routes.Close()
	// A car that needs twice our time tempts nobody. The limit keeps an origin
	// that a car cannot leave from costing a search of the whole region.
	for left := len(trips); left > 0 && ctx.Err() == nil; {
		if origin, ok := routes.Tree.Next(ctx, routes.Tree.Steps()+stepsAtOnce); ok {
			trips[origin].Car = routes.Tree.Path(origin)
			left--
		} else if routes.Tree.Horizon() >= longest.Plus(longest) {
			return
		}
	}
}

// detours tells where the route leaves the car's route, and why. Each goes with the
// step in which the two part, so that the driver reads it before a navigator says otherwise.
func (d *drive) detours(car []roadmodel.Stretch) (detours []legWarning) {
	car = driven(car)
	legOf := map[roadmodel.Arc]int{}
	for i, l := range slices.Backward(d.legs) {
		legOf[l.Arc] = i
	}
	ours, theirs := 0, 0 // the first legs that the routes are not known to share
	for next := 0; next <= len(car); next++ {
		rejoins := len(d.legs)
		if next < len(car) {
			leg, shared := legOf[car[next].Arc]
			if !shared || leg < ours {
				continue
			}
			rejoins = leg
		}
		if len(car) > 0 && (next > theirs || rejoins > ours) {
			// Both are taken with the shared leg at each end, for the turns.
			avoided := car[max(theirs-1, 0):min(next+1, len(car))]
			taken := driven(d.Stretches)[max(ours-1, 0):min(rejoins+1, len(d.legs))]
			if n, ok := d.whyNot(avoided, car[theirs:next], taken); ok {
				leg := min(ours, len(d.legs)-1)
				n.Location = d.location(leg)
				detours = append(detours, legWarning{Warning{n, math.Round(d.alongM(leg))}, leg})
			}
		}
		ours, theirs = rejoins+1, next+1
	}
	return detours
}

// noticeableLoss is the least loss of time that is worth telling a driver of.
const noticeableLoss roadmodel.Millis = 20_000

// whyNot explains why the vehicle takes one way and avoids another, of which apart is not on its route.
func (d *drive) whyNot(avoided, apart, taken []roadmodel.Stretch) (roadmodel.Notice, bool) {
	notices := d.Roads.PathNotices(avoided)
	if obstacles := slices.DeleteFunc(slices.Clone(notices), func(n roadmodel.Notice) bool { return !n.Blocks }); len(obstacles) > 0 {
		n := obstacles[max(slices.IndexFunc(obstacles, isSigned), 0)]
		return detour(n.Way, d.avoidedName(n.Way, n.Location, taken), notice.ForDriver(n.Cause)), true
	}
	lost, ours := d.timeOf(avoided), d.timeOf(taken)
	if len(apart) == 0 || lost < ours.Plus(noticeableLoss) || lost == roadmodel.Never {
		return roadmodel.Notice{}, false
	}
	cause, main := notice.StepSlowerBy(float64(lost-ours)/1000), mainStretch(d.g, apart)
	way := d.g.WayID(main.Arc.Section())
	for _, n := range notices {
		if slices.ContainsFunc(apart, func(s roadmodel.Stretch) bool { return d.g.WayID(s.Arc.Section()) == n.Way }) {
			cause = notice.Semicolon(cause, notice.ForDriver(n.Cause))
			break
		}
	}
	return detour(way, d.avoidedName(way, pointOn(d.g, main.Arc, main.FromM), taken), cause), true
}

// avoidedName names a way that the route avoids. The tubes of a tunnel share their
// name, and so do the parts of a road. It tells them apart where the route takes another.
func (d *drive) avoidedName(way int64, at orb.Point, taken []roadmodel.Stretch) notice.Message {
	name, sections := d.namer.Way(way, at), d.g.WaySections(way)
	if len(sections) == 0 || len(taken) < 3 {
		return name
	}
	tunnelName := func(s roadmodel.Section) string {
		if !d.g.Road(s).Tunnel {
			return ""
		}
		return names.OwnTunnelName(d.g, s)
	}
	avoided := tunnelName(sections[0])
	isTwin := func(s roadmodel.Stretch) bool {
		return d.g.WayID(s.Arc.Section()) != way && tunnelName(s.Arc.Section()) == avoided
	}
	isNamesake := func(s roadmodel.Stretch) bool {
		other := d.g.WayID(s.Arc.Section())
		return other != way && d.namer.Way(other, at).String() == name.String()
	}
	switch apart := taken[1 : len(taken)-1]; {
	case avoided != "" && slices.ContainsFunc(apart, isTwin):
		return notice.OtherTubeOf(name)
	case slices.ContainsFunc(apart, isNamesake):
		return notice.OtherPartOf(name)
	}
	return name
}

// isSigned reports whether an obstacle is a limit or a closure, which convinces a driver more than a bend that we worked out.
func isSigned(n roadmodel.Notice) bool {
	return n.Kind == "limit" || n.Kind == "closure" || n.Kind == "closed"
}

const detourKind = "detour"

func detour(way int64, road, cause notice.Message) roadmodel.Notice {
	return reworded(roadmodel.Notice{Kind: detourKind, Way: way, Cause: cause}, notice.StepNotBy(road, cause))
}

func (d *drive) timeOf(path []roadmodel.Stretch) roadmodel.Millis {
	return newDrive(d.namer, route.Path{Roads: d.Roads, Stretches: path}).time
}

// mainStretch returns a stretch of the road on which a path runs longest, a named one if there is any.
func mainStretch(g *roadmodel.Graph, path []roadmodel.Stretch) roadmodel.Stretch {
	lengthM := map[string]float64{}
	road := func(s roadmodel.Stretch) string { return names.LabelOf(g, s.Arc.Section()).Short() }
	for _, s := range path {
		if road(s) != "" {
			lengthM[road(s)] += s.ToM - s.FromM
		}
	}
	return slices.MaxFunc(path, func(a, b roadmodel.Stretch) int {
		return cmp.Or(cmp.Compare(lengthM[road(a)], lengthM[road(b)]), cmp.Compare(a.ToM-a.FromM, b.ToM-b.FromM))
	})
}
