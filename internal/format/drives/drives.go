// Package drives reads a fleet's records: GPS tracks, as GPX or as a table, and dispatch logs.
package drives

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"math"
	"os"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Options says what the files cannot say of themselves.
type Options struct {
	Encoding string // of text; "" to detect it
	// Zone is where the drives took place. If it is nil, a time with an offset
	// keeps its own clock, and one in UTC is shown in this computer's zone.
	Zone *time.Location
	// ToWGS84 converts the files' positions. It may be nil.
	ToWGS84  func(orb.Point) orb.Point
	Progress roadmodel.Progress
}

// Records is what some files hold.
type Records struct {
	solver.Drives
	// These count the rows and points that were left out.
	Incomplete, Unreadable int
	// Notes tells the user what was assumed or ignored.
	Notes []notice.Message
}

// Read reads some files, each plain or gzipped. A file's contents decide its format.
func Read(ctx context.Context, paths []string, o Options) (*Records, error) {
	all := new(Records)
	for _, path := range paths {
		f, err := readFile(ctx, path, o, false)
		if errors.Is(err, errMonthFirst) {
			f, err = readFile(ctx, path, o, true)
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			return nil, fault.InFile(path, err)
		}
		all.Log, all.Tracks = append(all.Log, f.Log...), append(all.Tracks, f.Tracks...)
		all.Incomplete += f.Incomplete
		all.Unreadable += f.Unreadable
		all.Notes = append(all.Notes, f.Notes...)
	}
	return all, nil
}

// file is the reading of one file.
type file struct {
	Records
	path    string
	options Options
	clock   clock

	tracks     map[string]int // indexes into Tracks, by name
	good       int            // rows or points
	firstFault error          // of those that are unreadable
}

func readFile(ctx context.Context, path string, o Options, monthFirst bool) (*file, error) {
	opened, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	info, err := opened.Stat()
	if err != nil {
		return nil, err
	}
	source := bufio.NewReader(&watchedReader{ctx: ctx, source: opened, size: info.Size(), progress: o.Progress})
	if start, _ := source.Peek(2); bytes.Equal(start, []byte("\x1F\x8B")) {
		unpacked, err := gzip.NewReader(source)
		if err != nil {
			return nil, notice.DrivesGzipDamaged(err)
		}
		source = bufio.NewReader(gzipReader{unpacked})
	}

	f := &file{path: path, options: o, clock: clock{zone: o.Zone, monthFirst: monthFirst}, tracks: map[string]int{}}
	// The marks and the zero bytes are those of UTF-8 and UTF-16.
	if start, _ := source.Peek(64); bytes.HasPrefix(bytes.TrimLeft(start, "\uFEFF\xFF\xFE\x00 \t\r\n"), []byte("<")) {
		err = f.readGPX(source)
	} else {
		err = f.readTable(source)
	}
	if err != nil {
		return nil, err
	}
	return f, f.finish()
}

// errIncomplete is for a row or a point that lacks a time or a position, as real records often do.
var errIncomplete = errors.New("incomplete")

// count takes the outcome of one row or point. It returns an error only if the reading must stop.
func (f *file) count(err error) error {
	switch {
	case err == nil:
		f.good++
	case errors.Is(err, errMonthFirst):
		return err
	case errors.Is(err, errIncomplete):
		f.Incomplete++
	default:
		f.Unreadable++
		if f.firstFault == nil {
			f.firstFault = err
		}
	}
	return nil
}

// finish refuses a file with too many faults to be slips, and notes what was assumed.
func (f *file) finish() error {
	const goodPerFault = 50
	switch {
	case f.Unreadable*goodPerFault > f.good:
		return f.firstFault
	case f.good == 0:
		return notice.NoDrivesInFile()
	case f.Unreadable > 0:
		f.Notes = append(f.Notes, notice.DrivesUnreadable(f.Unreadable, f.firstFault))
	}
	for _, m := range f.clock.assumptions() {
		f.Notes = append(f.Notes, notice.Colon(notice.Verbatim(f.path), m))
	}
	return nil
}

func (f *file) addFix(track string, fix solver.Fix) {
	i, known := f.tracks[track]
	if !known {
		i, f.Tracks = len(f.Tracks), append(f.Tracks, nil)
		f.tracks[strings.Clone(track)] = i // or the name would keep its whole block of text
	}
	f.Tracks[i] = append(f.Tracks[i], fix)
}

// position checks a point as the file gives it, and returns it in WGS 84.
func (f *file) position(p orb.Point) (orb.Point, error) {
	switch {
	case p == orb.Point{}: // what a receiver writes before it has a fix
		return p, errIncomplete
	case math.Abs(p.Lon()) <= 90 && math.Abs(p.Lat()) > 90 && math.Abs(p.Lat()) <= 180:
		return p, notice.DrivesLookSwapped()
	case !(math.Abs(p.Lon()) <= 180 && math.Abs(p.Lat()) <= 90): // NaN too
		return p, notice.PointNotInDegrees(p)
	case f.options.ToWGS84 != nil:
		return f.options.ToWGS84(p), nil
	}
	return p, nil
}

// watchedReader tells how much of a file has been read, and stops when ctx ends.
type watchedReader struct {
	ctx        context.Context
	source     io.Reader
	done, size int64
	progress   roadmodel.Progress
}

func (w *watchedReader) Read(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := w.source.Read(p)
	w.done += int64(n)
	w.progress.Tell("reading the drives", w.done, w.size)
	return n, err
}

// gzipReader words the errors of a damaged file.
type gzipReader struct{ *gzip.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = notice.DrivesGzipDamaged(err)
	}
	return n, err
}
