package job

import (
	"context"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/schema"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// The parameters that front ends read too.
var (
	InputCRS = param.New(param.CRS, param.Spec{
		Name: "input_crs", Help: "the system of the coordinates that you give: wgs84 (default), gcj02 or bd09",
	})
	OutputCRS = param.New(param.CRS, param.Spec{
		Name: "output_crs", Help: "the system of the result's coordinates: wgs84 (default), gcj02 or bd09",
	})
	Language = param.New(param.NewType("LANG", schema.Enum("en", "zh"), notice.ParseLanguage), param.Spec{
		Name: "lang", Help: "the language of texts for people: en (default) or zh",
	})

	// OutputParams apply to every result.
	OutputParams = []param.Param{OutputCRS, Language}
)

// The parameters of several jobs.
var (
	vehicleSize = param.New(param.Size, param.Spec{Name: "size", Help: "the vehicle: small (default), medium or large"})
	withDetails = param.New(param.Bool, param.Spec{
		Name: "details", Help: "add each route's warnings with their places, and its height and speed profile",
	})
)

// ForOutput returns a document in the system and the language that some parameters ask for. Writing it stops when ctx ends.
func ForOutput(ctx context.Context, values param.Values, d layer.Document) layer.Document {
	d.Words = WordingOf(values)
	return OutputCRS.In(values).Document(d).Until(ctx)
}

// WordingOf returns the wording that some parameters ask for.
func WordingOf(values param.Values) notice.Wording {
	return OutputCRS.In(values).Wording(Language.In(values))
}
