package notice

// byEnglish finds entries by their whole English text. It serves the few texts
// that exist only as strings, in region files and in released function types.
type byEnglish map[string]Message

func (index byEnglish) add(messages ...Message) byEnglish {
	for _, m := range messages {
		index[m.String()] = m
	}
	return index
}

// find returns text that has no entry as it is.
func (index byEnglish) find(english string) Message {
	if m, ok := index[english]; ok {
		return m
	}
	return Verbatim(english)
}
