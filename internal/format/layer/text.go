package layer

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"
)

// appendComma appends the comma that goes before item i of a list.
func appendComma(b []byte, i int) []byte {
	if i > 0 {
		return append(b, ',')
	}
	return b
}

// appendCoord appends x with up to seven decimals. Whole-number arithmetic is
// faster than strconv.AppendFloat, and coordinates are most of what we write.
func appendCoord(b []byte, x float64) []byte {
	steps := int64(math.Round(x * stepsPerDegree))
	if steps < 0 {
		b, steps = append(b, '-'), -steps
	}
	b = strconv.AppendInt(b, steps/stepsPerDegree, 10)
	fraction := uint32(steps % stepsPerDegree)
	if fraction == 0 {
		return b
	}
	b = append(b, ".0000000"...)
	decimals := (*[7]byte)(b[len(b)-7:])
	for i := len(decimals) - 1; i >= 0; i-- {
		decimals[i], fraction = '0'+byte(fraction%10), fraction/10
	}
	for b[len(b)-1] == '0' {
		b = b[:len(b)-1]
	}
	return b
}

// appendValue appends a value that is not null, without quotes or escapes. In
// a Float field it has a decimal point, by which GDAL tells reals from integers.
func appendValue(b []byte, t Type, v any) []byte {
	start := len(b)
	switch v := v.(type) {
	case string:
		return append(b, v...)
	case bool:
		return strconv.AppendBool(b, v)
	case int:
		b = strconv.AppendInt(b, int64(v), 10)
	case int64:
		b = strconv.AppendInt(b, v, 10)
	case float64:
		b = strconv.AppendFloat(b, v+0, 'f', -1, 64) // adding zero clears the sign of -0
	}
	if t == Float && bytes.IndexByte(b[start:], '.') < 0 {
		b = append(b, ".0"...)
	}
	return b
}

// appendJSONString appends s in quotes, with U+FFFD for bytes that are not UTF-8.
func appendJSONString(b []byte, s string) []byte {
	const hex = "0123456789abcdef"
	b = append(b, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case r < ' ':
			b = append(b, '\\', 'u', '0', '0', hex[r>>4], hex[r&15])
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return append(b, '"')
}
