package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// blockBytes is how much of a long text is held at once. It is a variable for the tests.
var blockBytes = 2 << 20

// EachRow is [Parse] and [Table.Rows] for a table that may have millions of rows. It reads
// delimited text in blocks, each as a table of its own under the same header. It
// returns the notes of the first block. Other formats are read whole.
func EachRow(name string, r io.Reader, o Options, columns []Column, each func(Row) error) (notes []notice.Message, err error) {
	blocks := blockReader{source: bufio.NewReader(r)}
	var head []byte // the lines above the first row
	var skipped int // the lines between the head and this block
	for first := true; !blocks.ended; first = false {
		block, err := blocks.next(first)
		if err != nil {
			return notes, fault.InFile(name, err)
		}
		t, rows, err := parseRows(name, slices.Concat(head, block), o, columns)
		if err != nil && !first {
			// Empty lines in place of the earlier blocks make the error name the right row.
			_, _, err = parseRows(name, slices.Concat(head, bytes.Repeat([]byte("\r\n"), skipped), block), o, columns)
		}
		if err != nil {
			return notes, err
		}
		for _, row := range rows {
			row.record.number += skipped
			if err := each(row); err != nil {
				return notes, err
			}
		}
		if first {
			notes, head = t.Notes, block
			if len(rows) > 0 {
				head = firstLines(block, rows[0].record.number-1)
			}
			skipped -= countLines(head)
		}
		skipped += countLines(block)
	}
	return notes, nil
}

func parseRows(name string, data []byte, o Options, columns []Column) (*Table, []Row, error) {
	t, err := Parse(name, data, o)
	if err != nil {
		return nil, nil, err
	}
	rows, err := t.Rows(columns...)
	return t, rows, err
}

// blockReader cuts a text into blocks of whole rows.
type blockReader struct {
	source *bufio.Reader
	ended  bool
}

func (b *blockReader) next(first bool) ([]byte, error) {
	if first && !b.isText() {
		b.ended = true
		return io.ReadAll(b.source)
	}
	block, err := io.ReadAll(io.LimitReader(b.source, int64(blockBytes)))
	// A line end inside quotes ends no row. A quote that stays open for a whole block is a sign for seconds of arc.
	quoted := bytes.Count(block, []byte(`"`))%2 == 1
	for err == nil {
		var c byte
		if c, err = b.source.ReadByte(); err != nil {
			break
		}
		block, quoted = append(block, c), quoted != (c == '"')
		following, _ := b.source.Peek(1)
		if endsLine(c, following) && (!quoted || len(block) > 2*blockBytes) {
			return block, nil
		}
	}
	if b.ended = errors.Is(err, io.EOF); b.ended {
		return block, nil
	}
	return nil, err
}

// isText reports whether the source can be cut at the bytes of line ends. It turns UTF-16 into such a text.
func (b *blockReader) isText() bool {
	start, _ := b.source.Peek(512)
	isUTF16 := bytes.HasPrefix(start, []byte("\xFF\xFE")) || bytes.HasPrefix(start, []byte("\xFE\xFF"))
	if isUTF16 && !bytes.HasPrefix(start[2:], []byte{0, 0}) {
		b.source = bufio.NewReader(transform.NewReader(b.source, unicode.BOMOverride(transform.Nop)))
		return true
	}
	return bytes.IndexByte(start, 0) < 0 && !looksLikeJSON.Match(bytes.TrimLeft(start, "\uFEFF \t\r\n"))
}

func endsLine(c byte, following []byte) bool {
	return c == '\n' || c == '\r' && !bytes.HasPrefix(following, []byte("\n"))
}

func countLines(text []byte) int {
	return bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
}

func firstLines(text []byte, lines int) []byte {
	end := 0
	for ; end < len(text) && lines > 0; end++ {
		if endsLine(text[end], text[end+1:]) {
			lines--
		}
	}
	return slices.Clone(text[:end])
}

// Degrees returns a cell's longitude (axis 0) or latitude (axis 1). For an empty cell, ok is false.
func (r Row) Degrees(column string, axis int) (degrees float64, ok bool, err error) {
	if r.Blank(column) {
		return 0, false, nil
	}
	if degrees, err = parseDegrees(r.Text(column), axis); err != nil {
		return 0, false, r.Fault(column, err)
	}
	return degrees, true, nil
}

// Blank reports whether a cell is empty, or has a dash or a word such as "n/a".
func (r Row) Blank(column string) bool { return isNothing(r.Text(column)) }
