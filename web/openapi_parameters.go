package web

import (
	"github.com/rescueroute/rescueroute/internal/format/schema"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
)

type parameter struct {
	schema      schema.Object
	description string
}

var (
	textType    = schema.Of("string")
	numberType  = schema.Of("number")
	integerType = schema.Object{"type": "integer", "format": "int64"}
	boolType    = schema.Of("boolean")
	sizeType    = schema.Enum("small", "medium", "large")
	modelType   = schema.Enum("terrain", "paper")
	crsType     = schema.Enum("wgs84", "gcj02")
)

const pointList = "LON,LAT|LON,LAT|… A long list, or one with ids, names or weights, goes in the body of a POST."

var pathVariables = []string{"z", "x", "y", "collectionId", "featureId"}

// parameters describes every variable of a path and every query parameter.
var parameters = map[string]parameter{
	"closed_ways": {schema.List(integerType), "OSM ways to close, besides the scenario's closures."},
	"open_ways":   {schema.List(integerType), "OSM ways to open, whatever their tags say."},
	"date":        {textType, "The local time, such as 2027-01-15T08:00, that decides timed and seasonal rules. The default is now."},
	"speed_model": {modelType, "How speeds are corrected."},
	"input_crs":   {crsType, "The system of the request's coordinates."},
	"output_crs":  {crsType, "The system of the result's coordinates."},
	"format":      {schema.Enum("geojson", "json", "csv", "gpkg", "kml", "gpx"), "The result's format. The default is GeoJSON, and CSV for a matrix."},

	"site":             {schema.Tuple(2, numberType), "The collapse, as LON,LAT. It is needed unless the body has it."},
	"site_way":         {integerType, "The OSM way that the site is on, such as a tunnel below another road."},
	"rescue":           {schema.Tuple(3, integerType), "The SMALL,MEDIUM,LARGE vehicles that the rescue needs: 1,1,1 if no stage is given."},
	"deadline_min":     {numberType, "When the rescue's last vehicle is due."},
	"late_penalty_min": {numberType, "What a missed deadline adds to the rescue's objective."},
	"reconstruction":   {schema.Tuple(3, integerType), "The least SMALL,MEDIUM,LARGE vehicles that the reconstruction needs."},
	"supplies_m3":      {numberType, "The supplies that the reconstruction needs."},
	"max_surplus_m3":   {textType, "How much more than the supplies a plan may carry, or null for no cap. The default is a tenth of them."},
	"weights":          {schema.Tuple(3, numberType), "How much TIME,UNMET,COST matter in choosing a plan."},
	"max_plans":        {integerType, "How many plans of the front to list: 50 by default, and all if 0."},
	"plan":             {integerType, "The listed plan to drive, from 0, in place of the weighted choice."},
	"solver":           {schema.Enum("exact", "nsga2", "mogwo", "ga"), "The solver of the reconstruction."},
	"seed":             {integerType, "The random seed for nsga2, mogwo and ga."},
	"details":          {boolType, "Adds each route's warnings with their places, and its height and speed profile."},

	"from":    {textType, "The start, as LON,LAT. A matrix takes " + pointList},
	"to":      {textType, "The destination, as LON,LAT. A matrix takes " + pointList},
	"size":    {sizeType, "The vehicle. The default is small, and all three for a matrix."},
	"minutes": {schema.List(numberType), "Where the bands of a coverage end: 10,20,30 by default. Siting takes one number."},
	"layer":   {schema.Enum("areas", "roads", "places"), "The default is areas, and all three in a GeoPackage."},
	"bbox":    {schema.With(schema.List(numberType), schema.Object{"minItems": 4, "maxItems": 6}), "Only what meets WEST,SOUTH,EAST,NORTH."},
	"points":  {textType, "The places to report on, in place of the region's settlements: " + pointList},

	"critical":     {boolType, "False leaves out the critical roads, which take most of the time."},
	"min_length_m": {numberType, "Leaves out shorter tunnels."},
	"sites":        {textType, "The sites to check, in place of the region's tunnels: " + pointList},

	"add":         {integerType, "The most depots to add."},
	"objective":   {schema.Enum("coverage", "mean", "worst", "fewest"), "What to make best. The default is coverage."},
	"turnout_min": {numberType, "The turnout time of a new depot."},
	"no_depots":   {boolType, "Plans as if there were no depots yet."},
	"candidates":  {textType, "Where a depot may go, in place of the region's settlements: " + pointList},
	"demand":      {textType, "The places to serve, in place of the region's settlements: " + pointList},

	"at":       {schema.Tuple(2, numberType), "The section nearest to this LON,LAT. It is needed unless osm_way is given."},
	"osm_way":  {integerType, "A section of this OSM way."},
	"whole":    {boolType, "Gives every section of the way."},
	"name":     {textType, "The name of the table's file, for messages."},
	"encoding": {textType, "The code page of a table that is not Unicode, such as gbk."},
	"q":        {textType, "Words of the name, in any case and with or without accents."},

	"z":      {integerType, "The zoom."},
	"x":      {integerType, "The column, from the west."},
	"y":      {integerType, "The row, from the north."},
	"v":      {textType, "The version, as the server gave it in an address."},
	"layers": {schema.List(textType), "The layers to draw. The default is all."},

	"collectionId": {schema.Enum("roads", "depots", "tunnels", "places", "coverage"), "The collection."},
	"featureId":    {textType, "The feature's number, from 1. It holds for one version of the region."},
	"f":            {schema.Enum("json", "geojson"), "Changes nothing, as JSON is the only encoding."},
	"datetime":     {textType, "A time or an interval. It selects every feature, as none has a time."},
	"offset":       {schema.Object{"type": "integer", "minimum": 0, "default": 0}, "How many features to skip."},
	// QGIS looks for its page size under this name.
	"limit": {schema.Object{"type": "integer", "minimum": 1, "maximum": ogc.MaxLimit, "default": ogc.DefaultLimit}, "The most features in a page."},
}
