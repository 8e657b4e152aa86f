package dataset

import "testing"

func TestExcelFormats(t *testing.T) {
	for code, want := range map[string]Kind{
		"General": Number, "G/通用格式": Number, "0.00E+00": Number, `0.0" min"`: Number, `0\ \m`: Number, "0.00_);[Red](0.00)": Number,
		"[Magenta]0": Number, "[$-804]0": Number, "@": Number, "0.0%": Percent, `0"%"`: Number,
		"h:mm": Duration, "[m]": Duration, `m"分"s"秒"`: Duration, "[$-F400]h:mm:ss\\ AM/PM": Duration,
		"yyyy/m/d h:mm": Date, "mmm": Date,
	} {
		if got := NewExcelFormat(164, code).Cell(1.5, false).Kind; got != want {
			t.Errorf("%s is of kind %d, want %d", code, got, want)
		}
	}
	if got := NewExcelFormat(22, "").Cell(1.5, true).Text; got != "1904-01-02 12:00:00" {
		t.Error(got)
	}
}
