// Package bysize names the arrays that have one value for each size of vehicle.
package bysize

// Of holds the values for small, medium and large vehicles. Its index is a roadmodel.Size.
type Of[T any] [3]T
