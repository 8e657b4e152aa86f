package tunnel

import "slices"

// partition is sets of numbers that can be merged (union-find).
type partition []int

func newPartition(n int) partition {
	p := make(partition, n)
	for i := range p {
		p[i] = i
	}
	return p
}

// find returns the lowest number of the set that holds i.
func (p partition) find(i int) int {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) merge(i, j int) {
	i, j = p.find(i), p.find(j)
	p[max(i, j)] = min(i, j)
}

// groups lists the sets, all in ascending order.
func (p partition) groups() [][]int {
	sets := make([][]int, len(p))
	for i := range p {
		sets[p.find(i)] = append(sets[p.find(i)], i)
	}
	return slices.DeleteFunc(sets, func(set []int) bool { return set == nil })
}
