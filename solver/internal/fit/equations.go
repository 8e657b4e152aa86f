package fit

type matrix [figureCount]Figures

// addSquare adds the product of a vector with itself, times a weight.
func (m *matrix) addSquare(v *Figures, weight float64) {
	for i, a := range v {
		if a != 0 { // most of a sample's slopes are zero
			m[i].addTimes(v, weight*a)
		}
	}
}

// equations are the normal equations of a least-squares step. Their matrix is positive definite.
type equations struct {
	matrix matrix
	right  Figures
}

// add adds the wish that a step along some slopes makes up for an error.
func (e *equations) add(slopes *Figures, err, weight float64) {
	e.matrix.addSquare(slopes, weight)
	e.right.addTimes(slopes, weight*err)
}

// hold keeps the figure at a place from moving.
func (e *equations) hold(place int) {
	for i := range e.matrix {
		e.matrix[i][place], e.matrix[place][i] = 0, 0
	}
	e.matrix[place][place], e.right[place] = 1, 0
}

// solve uses up the equations, by Gauss and Jordan's elimination.
func (e *equations) solve() (step Figures) {
	for pivot := range e.matrix {
		for row := range e.matrix {
			if row != pivot {
				times := -e.matrix[row][pivot] / e.matrix[pivot][pivot]
				e.matrix[row].addTimes(&e.matrix[pivot], times)
				e.right[row] += times * e.right[pivot]
			}
		}
	}
	for i := range step {
		step[i] = e.right[i] / e.matrix[i][i]
	}
	return step
}

func (f *Figures) addTimes(other *Figures, times float64) {
	for i := range f {
		f[i] += times * other[i]
	}
}

func (f *Figures) scale(times float64) {
	for i := range f {
		f[i] *= times
	}
}

func dot(a, b *Figures) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}
