package extract

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/klauspost/compress/zlib"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// The format's limits, and its field numbers from fileformat.proto and osmformat.proto.
const (
	maxHeaderBytes = 64 << 10
	maxBlobBytes   = 32 << 20

	frameType, frameDataSize                          = 1, 3
	blobRaw, blobRawSize, blobZlib, blobLZ4, blobZstd = 1, 2, 3, 6, 7
	headerRequiredFeatures                            = 4
)

// frame is one block of a PBF file, on its way from bytes to a result.
type frame[T any] struct {
	offset int64
	kind   string
	blob   []byte
	result T
	err    error
}

// readPBF decodes the blocks on all cores. Of several faults it reports the first in the file.
func readPBF[T any](ctx context.Context, r io.Reader, convert func(*Block) T) ([]T, error) {
	var (
		frames  []*frame[T]
		queue   = make(chan *frame[T], 4)
		workers sync.WaitGroup
		failed  atomic.Bool
	)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			var d decoder
			for f := range queue {
				f.err = d.decode(f.kind, f.blob)
				if f.err != nil {
					failed.Store(true)
				} else {
					f.result = convert(&d.block)
				}
				f.blob = nil
			}
		})
	}
	for in := (framer{r: r}); ctx.Err() == nil && !failed.Load(); {
		f := &frame[T]{offset: in.offset}
		f.kind, f.blob, f.err = in.next()
		if errors.Is(f.err, io.EOF) {
			break
		}
		frames = append(frames, f)
		if f.err != nil {
			break
		}
		queue <- f
	}
	close(queue)
	workers.Wait()

	var results []T
	for _, f := range frames {
		if f.err != nil {
			return nil, fault.At("", notice.PBFBlockAt(f.offset), "", f.err)
		}
		results = append(results, f.result)
	}
	return results, ctx.Err()
}

// framer cuts a PBF file into its blobs.
type framer struct {
	r      io.Reader
	offset int64
	header message
}

// next returns io.EOF only between two blocks.
func (f *framer) next() (kind string, blob []byte, err error) {
	var prefix [4]byte
	if _, err := io.ReadFull(f.r, prefix[:]); errors.Is(err, io.EOF) {
		return "", nil, io.EOF
	} else if err != nil {
		return "", nil, explain(err)
	}
	header, err := f.read(uint64(binary.BigEndian.Uint32(prefix[:])), maxHeaderBytes)
	if err != nil {
		return "", nil, err
	}
	f.header.parse(header)
	if f.header.err != nil {
		return "", nil, notice.PBFDamaged(f.header.err)
	}
	kind = string(f.header.bytes(frameType))
	if f.offset == 0 && kind != "OSMHeader" {
		return "", nil, notice.PBFDamaged(notice.PBFNoHeader())
	}
	blob, err = f.read(f.header.varint(frameDataSize, 0), maxBlobBytes)
	f.offset += int64(len(prefix) + len(header) + len(blob))
	return kind, blob, err
}

func (f *framer) read(size, limit uint64) ([]byte, error) {
	if size == 0 || size > limit {
		return nil, notice.PBFDamaged(notice.PBFBlockTooLarge(size))
	}
	data := make([]byte, size)
	if _, err := io.ReadFull(f.r, data); err != nil {
		return nil, explain(err)
	}
	return data, nil
}

// inflater unpacks blobs into a buffer that it reuses.
type inflater struct {
	blob   message
	buffer []byte
	zlib   io.Reader
}

var zstdDecoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecoderMaxMemory(maxBlobBytes))
})

func (in *inflater) inflate(data []byte) ([]byte, error) {
	m := &in.blob
	m.parse(data)
	if m.err != nil {
		return nil, notice.PBFDamaged(m.err)
	}
	if raw := m.bytes(blobRaw); raw != nil {
		return raw, nil
	}
	size := m.varint(blobRawSize, 0)
	if size > maxBlobBytes {
		return nil, notice.PBFDamaged(notice.PBFBlockTooLarge(size))
	}
	// The spare byte makes zlib read on to its checksum, and shows a block that is too long.
	in.buffer = slices.Grow(in.buffer[:0], int(size)+1)[:size+1]
	var n int
	var err error
	switch {
	case m.bytes(blobZlib) != nil:
		n, err = in.unzlib(m.bytes(blobZlib))
	case m.bytes(blobLZ4) != nil:
		n, err = lz4.UncompressBlock(m.bytes(blobLZ4), in.buffer)
	case m.bytes(blobZstd) != nil:
		n, err = in.unzstd(m.bytes(blobZstd))
	default:
		return nil, notice.PBFCompression()
	}
	if err == nil && n != int(size) {
		err = notice.PBFBlockWrongLength(size)
	}
	if err != nil {
		return nil, notice.PBFDamaged(err)
	}
	return in.buffer[:n], nil
}

func (in *inflater) unzlib(data []byte) (n int, err error) {
	if used, ok := in.zlib.(zlib.Resetter); ok {
		err = used.Reset(bytes.NewReader(data), nil)
	} else {
		in.zlib, err = zlib.NewReader(bytes.NewReader(data))
	}
	for err == nil && n < len(in.buffer) {
		var more int
		more, err = in.zlib.Read(in.buffer[n:])
		n += more
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return n, err
}

func (in *inflater) unzstd(data []byte) (int, error) {
	d, err := zstdDecoder()
	if err != nil {
		return 0, err
	}
	in.buffer, err = d.DecodeAll(data, in.buffer[:0])
	return len(in.buffer), err
}

func checkFeatures(required [][]byte) error {
	for _, feature := range required {
		switch string(feature) {
		case "OsmSchema-V0.6", "DenseNodes", "LocationsOnWays":
		case "HistoricalInformation":
			return notice.ExtractIsHistory()
		default:
			return notice.PBFFeature(string(feature))
		}
	}
	return nil
}
