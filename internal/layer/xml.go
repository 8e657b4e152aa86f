package layer

import (
	"bufio"
	"encoding/xml"
	"strings"
)

// escape makes text safe inside an XML element or attribute.
func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder never fails
	return b.String()
}

// writeElement leaves any error in w, for a later write to report.
func writeElement(w *bufio.Writer, tag, text string) {
	w.WriteString("<" + tag + ">" + escape(text) + "</" + tag + ">")
}
