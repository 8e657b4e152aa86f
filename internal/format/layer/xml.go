package layer

import (
	"encoding/xml"
	"strings"
)

// escape makes text safe inside an XML element or attribute.
func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder never fails
	return b.String()
}

func writeElement(w stream, tag, text string) {
	w.put("<" + tag + ">" + escape(text) + "</" + tag + ">")
}
