package tiff

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"slices"

	"github.com/klauspost/compress/zlib"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/image/tiff/lzw"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// The values of the Compression tag.
const (
	uncompressed = 1
	lzwCoded     = 5
	deflated     = 8
	packBits     = 32773
	oldDeflated  = 32946
	zstandard    = 50000
)

// The values of the Predictor tag.
const (
	noPredictor = 1 + iota
	differencePredictor
	floatPredictor
)

var decompressors = map[int]func(io.Reader) (io.ReadCloser, error){
	uncompressed: func(r io.Reader) (io.ReadCloser, error) { return io.NopCloser(r), nil },
	lzwCoded:     func(r io.Reader) (io.ReadCloser, error) { return lzw.NewReader(r, lzw.MSB, 8), nil },
	deflated:     zlib.NewReader,
	oldDeflated:  zlib.NewReader,
	packBits:     func(r io.Reader) (io.ReadCloser, error) { return io.NopCloser(&runReader{in: bufio.NewReader(r)}), nil },
	zstandard: func(r io.Reader) (io.ReadCloser, error) {
		const highestLevelWindow = 128 << 20
		d, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(highestLevelWindow))
		if err != nil {
			return nil, err
		}
		return d.IOReadCloser(), nil
	},
}

// Read decodes one band of a block, leaving out any rows below the image.
// A block that a sparse file omits has no samples.
func (m *Image) Read(file io.ReaderAt, block, band int) (Samples, error) {
	at := m.blocks[band/m.interleaved*m.perPlane+block]
	if at.length == 0 {
		return Samples{}, nil
	}
	firstRow := block / ((m.Columns-1)/m.BlockColumns + 1) * m.BlockRows
	rows := min(m.BlockRows, m.Rows-firstRow)
	data, err := m.decompress(io.NewSectionReader(file, at.offset, at.length), int64(rows)*m.rowBytes())
	if err != nil {
		return Samples{}, notice.TIFFBadBlock(at.offset, err)
	}
	order := m.undoPredictor(data)
	return Samples{data[band%m.interleaved*m.bytes:], rows * m.BlockColumns, m.interleaved * m.bytes, m.number, order}, nil
}

func (m *Image) decompress(packed io.Reader, length int64) ([]byte, error) {
	r, err := decompressors[m.compression](packed)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	// Past the usual size of a block, memory is taken only as the data arrives.
	data := bytes.NewBuffer(make([]byte, 0, min(length, 4<<20)+bytes.MinRead))
	if _, err := io.CopyN(data, r, length); err != nil {
		return nil, err
	}
	if m.compression != lzwCoded && m.compression != packBits { // the others end in a checksum
		_, err = io.Copy(io.Discard, io.LimitReader(r, m.rowBytes()*int64(m.BlockRows)))
	}
	return data.Bytes(), err
}

// undoPredictor restores the samples in place, and returns their byte order.
func (m *Image) undoPredictor(data []byte) binary.ByteOrder {
	// Like libtiff, ignore a predictor on the two encodings that cannot gain from one.
	if m.predictor == noPredictor || m.compression == uncompressed || m.compression == packBits {
		return m.order
	}
	rowBytes := int(m.rowBytes())
	if m.predictor == differencePredictor {
		for row := range slices.Chunk(data, rowBytes) {
			m.addUp(row)
		}
		return m.order
	}
	// A row holds the top bytes of all its samples, then the next, and so on, as differences.
	planes, samples := make([]byte, rowBytes), rowBytes/m.bytes
	for row := range slices.Chunk(data, rowBytes) {
		copy(planes, row)
		for i := m.interleaved; i < rowBytes; i++ {
			planes[i] += planes[i-m.interleaved]
		}
		for b := range m.bytes {
			for i, v := range planes[b*samples:][:samples] {
				row[i*m.bytes+b] = v
			}
		}
	}
	return binary.BigEndian
}

// addUp turns a row of differences between neighbours into samples.
func (m *Image) addUp(row []byte) {
	pixel := m.interleaved * m.bytes
	for i := pixel; i < len(row); i += m.bytes {
		sample := row[i:][:m.bytes]
		sum := bits(m.order, sample) + bits(m.order, row[i-pixel:][:m.bytes])
		switch m.bytes {
		case 1:
			sample[0] = byte(sum)
		case 2:
			m.order.PutUint16(sample, uint16(sum))
		case 4:
			m.order.PutUint32(sample, uint32(sum))
		default:
			m.order.PutUint64(sample, sum)
		}
	}
}

// runReader undoes PackBits, in which a count comes before each run.
type runReader struct {
	in  *bufio.Reader
	buf [128]byte
	run []byte // the part of buf that is still to be read
}

func (r *runReader) Read(p []byte) (int, error) {
	for len(r.run) == 0 {
		if err := r.nextRun(); err != nil {
			return 0, err
		}
	}
	n := copy(p, r.run)
	r.run = r.run[n:]
	return n, nil
}

func (r *runReader) nextRun() error {
	count, err := r.in.ReadByte()
	switch {
	case err != nil || count == 128: // which is padding
	case count < 128:
		r.run = r.buf[:count+1]
		_, err = io.ReadFull(r.in, r.run)
	default:
		r.run = r.buf[:257-int(count)]
		r.run[0], err = r.in.ReadByte()
		for i := range r.run {
			r.run[i] = r.run[0]
		}
	}
	return err
}
