package osm

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm/internal/extract"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// store holds the files in compact form.
type store struct {
	files  []os.FileInfo
	blocks []*compactBlock // of all files, in order
	sets   tagSets
	report report

	hasNodes bool
	lowestID int64

	// After merge, these have one version of each element, in order of id.
	taggedNodes []taggedNode
	ways        []way
	relations   []relation
}

func newStore() *store {
	return &store{sets: tagSets{byKey: map[string]*tagSet{}}, report: report{tallies: map[line]*roadmodel.Tally{}}}
}

func (s *store) load(ctx context.Context, path string, progress roadmodel.Progress) error {
	f, err := os.Open(path)
	if err != nil {
		return fault.InFile(path, err)
	}
	defer f.Close()
	info, err := f.Stat()
	switch {
	case err != nil:
		return fault.InFile(path, err)
	case info.IsDir():
		return fault.InFile(path, notice.ExtractIsFolder())
	case slices.ContainsFunc(s.files, func(other os.FileInfo) bool { return os.SameFile(info, other) }):
		return nil
	}
	name := filepath.Base(path)
	c := compactor{sets: &s.sets, file: len(s.files), idShift: s.idShift()}
	file, err := extract.Read(ctx, &progressReader{r: f, step: "reading " + name, total: info.Size(), progress: progress}, c.compact)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return fault.InFile(path, err)
	case file.OpenEnded && endsEarly(file.Blocks):
		return fault.At(path, notice.Byte(info.Size()), "", notice.ExtractEndsEarly())
	}
	s.files, s.blocks = append(s.files, info), append(s.blocks, file.Blocks...)
	s.report.sources = append(s.report.sources, name)
	s.report.credit(file.Attribution)
	lowestBefore := s.lowestID
	for _, b := range file.Blocks {
		s.hasNodes, s.lowestID = s.hasNodes || len(b.nodes) > 0, min(s.lowestID, b.lowestID)
	}
	if c.idShift != 0 && s.lowestID < lowestBefore {
		s.report.mention(assumed.line(notice.ReportMovedIDs), notice.ReportExampleMovedIDs(name, c.idShift))
	}
	return nil
}

// idShift is a round number, so that a user can still tell which way is which.
func (s *store) idShift() int64 {
	const step = 1_000_000_000
	return (s.lowestID - step + 1) / step * step
}

// endsEarly reports whether a PBF file seems to be cut off between two blocks,
// which its format does not show. Such a file has no relations, and it either has
// no ways or ends with a full block of them. Besides that, it is empty, or it has
// nodes with no tags that are on no way, since their ways were lost.
func endsEarly(blocks []*compactBlock) bool {
	last := blocks[len(blocks)-1] // there is always the header
	if slices.ContainsFunc(blocks, func(b *compactBlock) bool { return len(b.relations) > 0 }) ||
		slices.ContainsFunc(blocks, func(b *compactBlock) bool { return len(b.ways) > 0 }) && len(last.ways) != extract.BlockSize {
		return false
	}
	var onWays idSet
	for _, b := range blocks {
		for _, w := range b.ways {
			for id := range w.nodes.all {
				onWays.add(id)
			}
		}
	}
	for _, b := range blocks {
		for n := range b.nodes.all {
			if _, onWay := onWays.index(n.id); n.untagged && !onWay {
				return true
			}
		}
	}
	return len(blocks) == 1
}

// progressReader tells how much of a file has been read.
type progressReader struct {
	r           io.Reader
	step        string
	done, total int64
	progress    roadmodel.Progress
}

func (p *progressReader) Read(data []byte) (int, error) {
	n, err := p.r.Read(data)
	p.done += int64(n)
	p.progress.Tell(p.step, p.done, p.total)
	return n, err
}
