// Package notice is the one catalogue of what rescueroute says to people:
// errors, warnings, hazards and summaries, in English and Chinese.
//
// Each entry is a function that takes the facts and returns a [Message]. Code
// passes messages around and compares their kinds, and never looks at their
// words. Only a front end words them, through a [Wording].
package notice

// mostFigures is the length of an array, since a slice would keep messages from being compared.
const mostFigures = 8

// Message is a kind of notice or error, with its figures. Two messages are equal
// if they say the same. The zero Message says nothing.
type Message struct {
	kind             string
	english, chinese string // formats for package fmt
	figures          [mostFigures]any
	count            int // of the figures
}

// say makes an entry of the catalogue. Both formats must use every figure, and
// may reorder them, as in %[2]s. A figure is a number, a string, another message,
// an error or a position. It must be comparable, so a list goes through [Join].
func say(kind, english, chinese string, figures ...any) Message {
	m := Message{kind: kind, english: english, chinese: chinese, count: len(figures)}
	copy(m.figures[:], figures)
	return m
}

// Kind returns a fixed word for the message, such as "row".
func (m Message) Kind() string { return m.kind }

// String returns the message in English, with its positions in WGS 84.
func (m Message) String() string { return Wording{}.Text(m) }

// Error makes any message an error.
func (m Message) Error() string { return m.String() }

// Unwrap returns the figures that are errors.
func (m Message) Unwrap() (causes []error) {
	for _, figure := range m.figures[:m.count] {
		if err, ok := figure.(error); ok {
			causes = append(causes, err)
		}
	}
	return causes
}
