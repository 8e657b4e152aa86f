package solver

import (
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

// Obstacle is what keeps a vehicle from its destination.
type Obstacle struct {
	// Kind is a [roadmodel.Notice]'s, or "off_road" or "disconnected".
	Kind string `json:"kind"`
	Text string `json:"text"` // such as "maxheight 3.5 m on way 123"
	Way  int64  `json:"osm_way,omitempty"`
	// Location is the nearest point that the vehicle can reach, on its way to the
	// destination; for "off_road" it is the point that has no road.
	Location orb.Point `json:"location"`
	// ShortM is the straight distance from there to the destination.
	ShortM float64 `json:"short_m"`
	// NearestRoad is set for a site that is "off_road", unless every road is very far.
	NearestRoad *NearestRoad `json:"nearest_road,omitempty"`
	// Message is Text, for any language.
	Message notice.Message `json:"-"`
	// Cause is Message without the way or node. It is zero if the obstacle is on no way.
	Cause notice.Message `json:"-"`
	// Description is Text with the road's name in place of its id. The command and the server fill it in for a plan.
	Description string `json:"description,omitempty"`
}

// NearestRoad is the point of the roads from which a [SiteRoad] to a site would be shortest.
type NearestRoad struct {
	Way       int64     `json:"osm_way"`
	Name      string    `json:"name"`
	Location  orb.Point `json:"location"`
	DistanceM float64   `json:"distance_m"`
}

func (o Obstacle) String() string { return o.Explanation().String() }

// Explanation returns what String says, for any language: the obstacle, and how near the vehicle gets.
func (o Obstacle) Explanation() notice.Message {
	cause := o.Message
	if cause.String() != o.Text { // the caller made or changed the obstacle
		cause = notice.Verbatim(o.Text)
	}
	if o.Kind == route.OffRoadKind {
		return cause
	}
	return notice.StoppedShort(cause, o.Location, o.ShortM)
}

// NoRouteError says why a size cannot arrive.
type NoRouteError struct {
	Size     roadmodel.Size
	Obstacle Obstacle
}

func (e *NoRouteError) Error() string { return e.Message().String() }

// Message returns the error, for any language.
func (e *NoRouteError) Message() notice.Message {
	if e.Obstacle.Kind == route.OffRoadKind {
		return notice.NoRouteAtAll(e.Obstacle.Explanation())
	}
	return notice.NoRouteForSize(e.Size, e.Obstacle.Explanation())
}

func obstacleOf(o route.Obstacle) Obstacle {
	return Obstacle{Kind: o.Kind, Text: o.Message.String(), Message: o.Message, Cause: o.Cause, Way: o.Way, Location: o.Location, ShortM: o.ShortM}
}

func offRoadError(size roadmodel.Size, subject notice.Message, p orb.Point) error {
	return &NoRouteError{size, obstacleOf(route.OffRoad(subject, p))}
}

func noRoadAtSite(subject notice.Message, site orb.Point, nearest *dispatch.NearestRoad) error {
	cause := route.OffRoad(subject, site)
	cause.Message = notice.Join(notice.Semicolon, cause.Message, nearest.Message())
	obstacle := obstacleOf(cause)
	obstacle.NearestRoad = (*NearestRoad)(nearest)
	return &NoRouteError{roadmodel.Small, obstacle}
}
