package geotiff

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/raster"
	"github.com/rescueroute/rescueroute/internal/tiff"
)

// place works out where on Earth a raster's samples are.
func place(r *raster.Grid, dir *tiff.Directory, k keys, beside sidecars) error {
	t, err := readTransform(dir, beside)
	if err != nil {
		return err
	}
	var unitM float64
	if r.Projection, unitM, err = readSystem(dir, k, beside.aux.SRS); err != nil {
		return err
	}
	// Unless the pixel is a point, the file counts from its corner, where we count from its centre.
	if k.code(keyRasterType) != pixelIsPoint || beside.aux.GeoTransform != "" {
		centre := t.Apply(orb.Point{0.5, 0.5})
		t.C, t.F = centre[0], centre[1]
	}
	r.ToMap = raster.Affine{A: t.A * unitM, B: t.B * unitM, C: t.C * unitM, D: t.D * unitM, E: t.E * unitM, F: t.F * unitM}
	r.SpacingM = math.Hypot(r.ToMap.B, r.ToMap.E)
	if r.Projection == nil {
		r.SpacingM *= raster.MetresPerDegree
	}

	var ok bool
	r.Bound, ok = outline(r)
	if !ok || t.A*t.E == t.B*t.D || r.SpacingM < 0.001 {
		return notice.DEMMisplacedAt(t.C, t.F, t.A)
	}
	return nil
}

func readTransform(dir *tiff.Directory, beside sidecars) (raster.Affine, error) {
	scale, tie, m := dir.Numbers(tagPixelScale), dir.Numbers(tagTiepoints), dir.Numbers(tagTransformation)
	switch {
	case beside.aux.GeoTransform != "":
		return beside.aux.transform()
	case beside.aux.ControlPoints != nil, beside.aux.EsriControlPoints != nil:
		return raster.Affine{}, notice.DEMSidecarControlPoints()
	case len(scale) >= 2 && scale[1] < 0: // the standard and GDAL read it in opposite ways
		return raster.Affine{}, notice.DEMNegativePixel()
	case len(scale) >= 2 && len(tie) >= 6:
		return raster.Affine{A: scale[0], C: tie[3] - tie[0]*scale[0], E: -scale[1], F: tie[4] + tie[1]*scale[1]}, nil
	case len(m) == 16:
		return raster.Affine{A: m[0], B: m[1], C: m[3], D: m[4], E: m[5], F: m[7]}, nil
	case len(tie) > 6:
		return raster.Affine{}, notice.DEMControlPoints()
	case beside.world:
		return raster.Affine{}, notice.DEMNoPlace()
	}
	return raster.Affine{}, notice.DEMNoCorners()
}

// outline bounds a raster in degrees, and reports whether it lies on the globe.
// It looks at the inside too, since a projection bends the edges.
func outline(r *raster.Grid) (orb.Bound, bool) {
	const steps = 16
	var points orb.MultiPoint
	for i := range steps + 1 {
		for j := range steps + 1 {
			p := r.Degrees(orb.Point{float64(i)*float64(r.Columns)/steps - 0.5, float64(j)*float64(r.Rows)/steps - 0.5})
			// A global grid of points reaches half a sample past the poles.
			if onGlobe := math.Abs(p.Lon()) <= 361 && math.Abs(p.Lat()) <= 91; !onGlobe {
				return orb.Bound{}, false
			}
			points = append(points, p)
		}
	}
	b, marginDeg := points.Bound(), 1e-9
	if r.Projection != nil {
		marginDeg += (b.Max[0] - b.Min[0] + b.Max[1] - b.Min[1]) / 100 // for the bulge between two steps
	}
	return b.Pad(marginDeg), true
}
