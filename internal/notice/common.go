package notice

import "fmt"

// This file has the entries that every part uses.

// Verbatim is text that is the same in every language: a name from the map, a tag, or a user's own words.
func Verbatim(text string) Message { return say("verbatim", "%s", "%s", text) }

// Size is a size of vehicle, as an adjective.
func Size(size fmt.Stringer) Message {
	switch name := size.String(); name {
	case "small":
		return say("small", "small", "小型")
	case "medium":
		return say("medium", "medium", "中型")
	case "large":
		return say("large", "large", "大型")
	default:
		return Verbatim(name)
	}
}

// Join puts messages together with a separator, such as [Comma]. It leaves out those that are zero.
func Join(separator func(a, b Message) Message, messages ...Message) (joined Message) {
	for _, m := range messages {
		switch {
		case m.kind == "":
		case joined.kind == "":
			joined = m
		default:
			joined = separator(joined, m)
		}
	}
	return joined
}

// Comma separates the items of a list.
func Comma(a, b Message) Message { return say("comma", "%s, %s", "%s、%s", a, b) }

// Semicolon separates statements.
func Semicolon(a, b Message) Message { return say("semicolon", "%s; %s", "%s；%s", a, b) }

// Colon separates a subject from what is said of it.
func Colon(a, b Message) Message { return say("colon", "%s: %s", "%s：%s", a, b) }

// Cause is any error, as a message.
func Cause(err error) Message { return say("cause", "%s", "%s", err) }

func Line(n int) Message    { return say("line", "line %d", "第 %d 行", n) }
func Row(n int) Message     { return say("row", "row %d", "第 %d 行", n) }
func Feature(n int) Message { return say("feature", "feature %d", "第 %d 个要素", n) }
func Byte(n int64) Message  { return say("byte", "byte %d", "第 %d 字节", n) }

func Missing() Message    { return say("missing", "is missing", "缺少此项") }
func Empty() Message      { return say("empty", "is empty", "为空") }
func GivenTwice() Message { return say("given_twice", "is given twice", "重复给出") }

func OutOfRange[T int | float64](v, least, most T) Message {
	return say("out_of_range", "must be between %v and %v, not %v", "必须在 %v 到 %v 之间，而不是 %v", least, most, v)
}

func NotARoad(way int64) Message {
	return say("not_a_road", "way %d is not a road of this region", "路段 %d 不是本区域内的道路", way)
}

func NotALanguage(tag string) Message {
	return say("not_a_language", "%.40q is not a language: use en or zh", "%.40q 不是可用的语言：请用 en 或 zh", tag)
}
