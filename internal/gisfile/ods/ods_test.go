package ods

import (
	"reflect"
	"testing"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
)

const sample = `<o:document-content>
<o:automatic-styles><s:style s:name="ta2"><s:table-properties t:display="false"/></s:style></o:automatic-styles>
<o:body><o:spreadsheet><t:table t:name="车场">
<t:table-header-rows><t:table-row>
 <t:table-cell t:number-columns-spanned="2"><o:annotation><x:p>note</x:p></o:annotation><x:p>a<x:s/><x:span>b</x:span></x:p><x:p>c</x:p></t:table-cell>
 <t:covered-table-cell><x:p>stale</x:p></t:covered-table-cell><t:table-cell t:number-columns-repeated="16000"/>
</t:table-row></t:table-header-rows>
<t:table-row t:number-rows-repeated="3"><t:table-cell/></t:table-row>
<t:table-row t:number-rows-repeated="2" t:visibility="filter">
 <t:table-cell/><t:table-cell t:number-columns-repeated="2" o:value-type="float" o:value="1.25"><x:p>1,3</x:p></t:table-cell>
</t:table-row>
<t:table-row>
 <t:table-cell o:value-type="time" o:time-value="PT00H01M30S"><x:p>01:30</x:p></t:table-cell>
 <t:table-cell o:value-type="date" o:date-value="2026-03-01"/>
 <t:table-cell o:value-type="percentage" o:value="0.3"/>
 <t:table-cell o:value-type="float" o:value="0" c:value-type="error"><x:p>#DIV/0!</x:p></t:table-cell>
 <t:table-cell t:formula="of:=1+1"/>
</t:table-row>
<t:table-row t:number-rows-repeated="1048000"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>
</t:table><t:table t:name="old" t:style-name="ta2"/></o:spreadsheet></o:body></o:document-content>`

func decode(content string) (*dataset.Dataset, error) {
	return Decode([]byte(content), dataset.NewBudget(dataset.Limits{Rows: 100, Bytes: 1 << 20}))
}

func TestSheets(t *testing.T) {
	set, err := decode(sample)
	if err != nil {
		t.Fatal(err)
	}
	repeated := []dataset.Cell{{}, dataset.NumberCell(1.25), dataset.NumberCell(1.25)}
	want := []dataset.Sheet{
		{Name: "车场", Merged: []dataset.Range{{Top: 1, Bottom: 1, Right: 1}}, Rows: []dataset.Row{
			{Number: 1, Cells: []dataset.Cell{{Text: "a b\nc"}}},
			{Number: 5, Hidden: true, Cells: repeated},
			{Number: 6, Hidden: true, Cells: repeated},
			{Number: 7, Cells: []dataset.Cell{
				dataset.DurationCell(90), {Text: "2026-03-01", Kind: dataset.Date}, dataset.PercentCell(0.3), {Text: "#DIV/0!"}, {Text: "=1+1"},
			}},
		}},
		{Name: "old", Hidden: true},
	}
	if !reflect.DeepEqual(set.Sheets, want) {
		t.Errorf("got  %v\nwant %v", set.Sheets, want)
	}
}

func TestRepeatsCountAgainstTheLimits(t *testing.T) {
	for _, columns := range []string{"1", "16000"} {
		_, err := decode(`<d><table><table-row number-rows-repeated="1000000"><table-cell number-columns-repeated="` +
			columns + `"><p>x</p></table-cell></table-row></table></d>`)
		if !dataset.IsTooLarge(err) {
			t.Errorf("%s columns: %v", columns, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, content string) {
		if set, err := decode(content); err == nil && len(set.Sheets[0].Rows) > 100 {
			t.Fatal("over the limit")
		}
	})
}
