package tiff

import (
	"encoding/binary"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// The tags of TIFF 6.0 that describe an image's layout.
const (
	tagSubfileType     = 254
	tagImageWidth      = 256
	tagImageLength     = 257
	tagBitsPerSample   = 258
	tagCompression     = 259
	tagPhotometric     = 262
	tagStripOffsets    = 273
	tagOrientation     = 274
	tagSamplesPerPixel = 277
	tagRowsPerStrip    = 278
	tagStripByteCounts = 279
	tagPlanar          = 284
	tagPredictor       = 317
	tagTileWidth       = 322
	tagTileLength      = 323
	tagTileOffsets     = 324
	tagTileByteCounts  = 325
	tagExtraSamples    = 338
	tagSampleFormat    = 339
)

const (
	maxSide       = 1 << 24
	maxBlockBytes = 256 << 20
	// stripBytes is the size of the pieces that a long, uncompressed strip is read in.
	stripBytes = 256 << 10
)

// Pixel says what an image holds at each place.
type Pixel struct {
	Bands, Bits int
	Float       bool
	Alpha       bool // the second band is opacity
	Colour      bool // from several bands or from a palette
}

// Pixel describes the image's pixels, whether or not we can decode them.
func (d *Directory) Pixel() Pixel {
	const blackIsZero = 1 // and the other grey is 0
	extra := d.Int(tagExtraSamples, 0)
	return Pixel{
		Bands:  d.Int(tagSamplesPerPixel, 1),
		Bits:   d.Int(tagBitsPerSample, 1),
		Float:  d.Int(tagSampleFormat, unsigned) == floating,
		Alpha:  extra == 1 || extra == 2,
		Colour: d.Int(tagPhotometric, blackIsZero) > blackIsZero,
	}
}

// Image is the layout of an image, in blocks that are strips or tiles.
type Image struct {
	Columns, Rows           int
	BlockColumns, BlockRows int

	number
	order                  binary.ByteOrder
	interleaved            int // the bands in each block
	tiled                  bool
	compression, predictor int
	blocks                 []extent // of each plane in turn
	perPlane               int
}

// extent is a part of the file. It is empty for a block that a sparse file leaves out.
type extent struct{ offset, length int64 }

// Image reads the layout, and checks that the file is long enough for it.
func (d *Directory) Image() (*Image, error) {
	pixel := d.Pixel()
	m := &Image{
		Columns: d.Int(tagImageWidth, 0), Rows: d.Int(tagImageLength, 0),
		BlockColumns: d.Int(tagTileWidth, 0), BlockRows: d.Int(tagTileLength, 0),
		number: number{d.Int(tagSampleFormat, unsigned), pixel.Bits / 8}, order: d.order, interleaved: pixel.Bands,
		compression: d.Int(tagCompression, uncompressed), predictor: d.Int(tagPredictor, noPredictor),
	}
	m.tiled = m.BlockColumns != 0
	if !m.tiled {
		m.BlockColumns, m.BlockRows = m.Columns, min(d.Int(tagRowsPerStrip, m.Rows), m.Rows)
	}
	if d.Int(tagPlanar, 1) == 2 {
		m.interleaved = 1
	}
	sides := []int{m.Columns, m.Rows, m.BlockColumns, m.BlockRows, pixel.Bands}
	if slices.Min(sides) < 1 || slices.Max(sides) > maxSide || pixel.Bands > 255 {
		return nil, notice.TIFFBadSize()
	}
	if err := m.checkEncoding(pixel.Bits, d.Int(tagOrientation, 1)); err != nil {
		return nil, err
	}
	if err := m.locateBlocks(d, pixel.Bands/m.interleaved); err != nil {
		return nil, err
	}
	if m.compression == uncompressed && !m.tiled && len(m.blocks) == 1 && m.blocks[0].length > 0 {
		if err := m.splitStrip(); err != nil {
			return nil, err
		}
	}
	if m.rowBytes()*int64(m.BlockRows) > maxBlockBytes {
		return nil, notice.TIFFBlockSize(m.BlockColumns, m.BlockRows)
	}
	return m, d.err
}

func (m *Image) checkEncoding(bits, orientation int) error {
	switch {
	case !slices.Contains([]int{8, 16, 32, 64}, bits), m.format < unsigned, m.format > floating, m.format == floating && bits < 32:
		return notice.TIFFSampleFormat(m.format, bits)
	case decompressors[m.compression] == nil:
		return notice.TIFFCompression(m.compression)
	case m.predictor < noPredictor || m.predictor > floatPredictor:
		return notice.TIFFPredictor(m.predictor)
	case orientation != 1:
		return notice.TIFFOrientation(orientation)
	}
	return nil
}

func (m *Image) rowBytes() int64 { return int64(m.BlockColumns) * int64(m.interleaved*m.bytes) }

func (m *Image) locateBlocks(d *Directory, planes int) error {
	offsets, lengths := d.values(tagStripOffsets), d.values(tagStripByteCounts)
	if m.tiled {
		offsets, lengths = d.values(tagTileOffsets), d.values(tagTileByteCounts)
	}
	perPlane := int64((m.Columns-1)/m.BlockColumns+1) * int64((m.Rows-1)/m.BlockRows+1)
	if int64(offsets.Len()) != perPlane*int64(planes) || lengths.Len() != offsets.Len() ||
		offsets.format != unsigned || lengths.format != unsigned {
		return notice.TIFFBadBlockList()
	}
	m.perPlane, m.blocks = int(perPlane), make([]extent, offsets.Len())
	for i := range m.blocks {
		offset, length := offsets.At(i), lengths.At(i)
		if offset+length > float64(d.file.Size()) {
			return notice.TIFFCutShort()
		}
		m.blocks[i] = extent{int64(offset), int64(length)}
	}
	return nil
}

// splitStrip lets an image that is all one strip be read a piece at a time.
func (m *Image) splitStrip() error {
	whole := m.blocks[0]
	if whole.length < m.rowBytes()*int64(m.Rows) {
		return notice.TIFFCutShort()
	}
	m.BlockRows, m.blocks = int(max(stripBytes/m.rowBytes(), 2)), nil
	for row := 0; row < m.Rows; row += m.BlockRows {
		start := int64(row) * m.rowBytes()
		m.blocks = append(m.blocks, extent{whole.offset + start, min(int64(m.BlockRows)*m.rowBytes(), whole.length-start)})
	}
	m.perPlane = len(m.blocks)
	return nil
}
