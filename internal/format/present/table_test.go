package present

import (
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/notice"
)

func TestTableAlignsWideAndCombiningCharacters(t *testing.T) {
	table := newTable(left(notice.HeadingDepot()), right(notice.HeadingCost()), unheaded)
	table.add("合肥（东）", 5, notice.StatusLate())
	table.add("Julia\u0300", "1,200", notice.Message{})
	table.add("a\x1b[2J", 30, "")
	for language, want := range map[notice.Language][]string{
		notice.English: {
			"  depot        cost",
			"  合肥（东）      5  late",
			"  Julia\u0300       1,200",
			"  a [2J          30",
		},
		notice.Chinese: {
			"  救援站       成本",
			"  合肥（东）      5  超时",
			"  Julia\u0300       1,200",
			"  a [2J          30",
		},
	} {
		got := printed(notice.Wording{Language: language}, table.write)
		if want := strings.Join(want, "\n") + "\n"; got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func printed(words notice.Wording, write func(Terminal)) string {
	var out strings.Builder
	write(Terminal{Writer: &out, Words: words})
	return out.String()
}
