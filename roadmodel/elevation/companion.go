package elevation

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
)

// A product's folder has companions beside each tile of heights. They are on the
// same grid, but hold counts, masks, errors or radar echoes.
var (
	companionName = regexp.MustCompile(`(?i)` + strings.Join([]string{
		`(^|/)(auxfiles|preview)/`,                             // TanDEM-X, Copernicus
		`(^|/)(tdm1|copernicus)_[^/]*_(amp|com|cov|src)\.tif$`, // the same, outside their folders
		`_(am2|lsm|wam|acm|edm|flm|hem|wbm)\.tiff?$`,
		`_(num|msk|stk)\.tiff?$`,                                                 // ASTER, ALOS
		`_(count|countmt|mad|mindate|maxdate|matchtag|bitmask|datamask)\.tiff?$`, // ArcticDEM, REMA
		`_gmted_std\d+\.tif$`,
		`(^|[/_.-])(slope|aspect|hillshade|roughness)\.tiff?$`, // made from a DEM
	}, "|"))

	// layerName splits a name such as TDM1_DEM__30_N42E001_DEM.tif into its tile and its layer.
	layerName    = regexp.MustCompile(`^(.+)_([a-z][a-z0-9]*)\.tiff?$`)
	heightLayers = []string{"dem", "dsm", "dtm"}
)

// withoutCompanions drops the companions whose names we do not know: where
// X_DEM.tif is, any other layer of X that covers the same ground.
func withoutCompanions(grids []*grid) []*grid {
	type tile struct {
		name  string
		bound orb.Bound
	}
	layerOf := func(g *grid) (_ tile, heights bool) {
		parts := layerName.FindStringSubmatch(strings.ToLower(filepath.Base(g.file)))
		if parts == nil {
			return tile{}, true
		}
		return tile{parts[1], g.Bound}, slices.Contains(heightLayers, parts[2])
	}
	hasHeights := map[tile]bool{}
	for _, g := range grids {
		t, heights := layerOf(g)
		hasHeights[t] = hasHeights[t] || heights
	}
	return slices.DeleteFunc(grids, func(g *grid) bool {
		t, heights := layerOf(g)
		return !heights && hasHeights[t]
	})
}
