package roadmodel_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// table8 is the paper's Table 8, with its times read as minutes.
var table8 = []struct {
	lengthKm, radiusM, gradePct, slopeKm, flow, composition, pci float64
	printedMin                                                   [3]float64
}{
	{0.825, 400, 2, 0.6, 567.84, 0.2, 78, [3]float64{0.45, 0.68, 0.73}},
	{0.15, 650, 1.4, 0.15, 567.84, 0, 78, [3]float64{0.21, 0.35, 0.4}},
	{0.15, 780, 1.4, 0.15, 663.54, 0, 78, [3]float64{0.22, 0.41, 0.53}},
	{0.125, 680, 1.2, 0.1, 585.45, 0, 53, [3]float64{0.19, 0.23, 0.37}},
	{0.075, 850, 0, 0, 585.48, 0, 45, [3]float64{0.04, 0.14, 0.23}},
	{0.225, 950, 1.4, 0.12, 781.4, 0, 37, [3]float64{0.36, 0.45, 0.46}},
	{0.5, 550, 0.2, 0.5, 781.4, 0.2, 54, [3]float64{0.3, 0.64, 0.78}},
	{0.075, 780, 1.2, 0.075, 663.54, 0, 75, [3]float64{0.05, 0.18, 0.3}},
	{0.1, 780, 0, 0, 663.54, 0, 76, [3]float64{0.07, 0.25, 0.32}},
	{0.25, 580, 2, 0.25, 663.54, 0.1, 36, [3]float64{0.36, 0.43, 0.56}},
}

func TestTable8IsAsTheDocsShowIt(t *testing.T) {
	page, err := os.ReadFile("../docs/internals/paper.md")
	if err != nil {
		t.Fatal(err)
	}
	var agree []string
	for i, s := range table8 {
		row := fmt.Sprintf("| %d | %g | %g | %g | %g | %g | %g | %g |",
			i+1, s.lengthKm, s.radiusM, s.gradePct, s.slopeKm, s.flow, s.composition, s.pci)
		for _, size := range roadmodel.Sizes() {
			kmh := 120 * roadmodel.PaperCurveFactor(size, s.radiusM) * roadmodel.PaperSlopeFactor(size, s.gradePct, 1000*s.slopeKm) *
				roadmodel.PaperFlowFactor(s.flow) * roadmodel.PaperCompositionFactor(s.composition) * roadmodel.PaperPavementFactor(s.pci)
			minutes, format := 60*s.lengthKm/kmh, " %.2f / %.3f |"
			if math.Abs(minutes/s.printedMin[size]-1) <= 0.05 {
				agree, format = append(agree, fmt.Sprint(i+1, " ", size)), " **%.2f / %.3f** |"
			}
			row += fmt.Sprintf(format, s.printedMin[size], minutes)
		}
		if !strings.Contains(string(page), row) {
			t.Errorf("docs/internals/paper.md lacks the row\n%s", row)
		}
	}
	if want := []string{"1 small", "1 medium", "2 large", "7 medium", "9 medium"}; !slices.Equal(agree, want) {
		t.Errorf("within 5 %% of the paper: %q, want %q", agree, want)
	}
}
