// Package roadmodel holds a region's road network and says how fast a vehicle
// can drive it.
//
// A [Graph] records what the roads are: their shape, bends, grade, width and
// rules. It is made by [Build] or read by [Open], never changes afterwards, and
// may be shared by any number of goroutines. A [Driver] applies one [Vehicle],
// speed model and date to a graph, so none of those needs a new import.
package roadmodel
