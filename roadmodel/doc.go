// Package roadmodel holds a region's road network and says how fast a vehicle
// can drive it.
//
// A [Graph] records what the roads are: their shape, bends, grade, width and
// rules. It never changes, and may be shared by any number of goroutines. A
// [Driver] applies one [Vehicle], speed model and date to a graph, so none of
// those needs a new import.
//
// # Where to start
//
// Most programs need only a graph, which they hand to package solver for routes
// and plans. Package osm imports a graph, [Graph.Save] writes it to a region
// file, and [Open] reads it again. [Graph.Report] and [Graph.Totals] say what is
// in it. [Size] and [DefaultVehicle] describe the vehicles.
//
// To see why a vehicle is slow on a road, or cannot pass, find the road with
// [Graph.WaySections] and ask [Driver.Factors] and [Driver.Notices].
//
// # The low-level API
//
// What is marked as low-level is there for importers and routing algorithms,
// such as those of packages osm and solver. An importer fills in a [Source] and
// calls [Build]. A search goes from [Arc] to arc with [Graph.Head] and
// [Graph.Exits], adds up [Driver.ArcTime] and [Driver.TurnTime], and must obey
// [Graph.Bans] itself. None of these knows of a scenario's closures.
package roadmodel
