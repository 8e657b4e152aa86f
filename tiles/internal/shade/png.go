package shade

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"

	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
)

// tones is the number of steps from level ground to full shadow, and to full light.
const tones = 40

// palette starts with full shadow. Neither end is opaque, so that the land keeps its colour.
var palette = func() (p color.Palette) {
	for tone := -tones; tone <= tones; tone++ {
		if tone < 0 {
			p = append(p, color.NRGBA{0x2f, 0x3e, 0x4a, uint8(-tone * 150 / tones)})
		} else {
			p = append(p, color.NRGBA{0xff, 0xff, 0xfa, uint8(tone * 200 / tones)})
		}
	}
	return p
}()

// PNG returns the picture of a tile, or nil if it would be blank.
func (r *Relief) PNG(t maptile.Tile) ([]byte, error) {
	const n = mercator.Pixels
	values := r.samples(t, 0.5/n, 1.0/n, n)
	if values == nil {
		return nil, nil
	}
	picture := image.NewPaletted(image.Rect(0, 0, n, n), palette)
	for i, v := range values {
		picture.Pix[i] = uint8(math.Round(tones * (1 + float64(min(max(v, -1), 1)))))
	}
	if !slices.ContainsFunc(picture.Pix, func(tone uint8) bool { return tone != tones }) {
		return nil, nil
	}
	var file bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, picture) // terrain is too noisy to repay more
	return file.Bytes(), err
}
