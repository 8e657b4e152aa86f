package table

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// A table gives a fleet in a column for each size, or in a row for each vehicle or size.

func (h *header) hasFleet() bool {
	return h.has(sizeColumn) || slices.ContainsFunc(sizeColumns[:], h.has)
}

// settleFleet decides between the two layouts.
func (h *header) settleFleet() {
	if !h.listsVehicles() {
		h.drop(sizeColumn, countColumn)
	}
}

func (h *header) listsVehicles() bool {
	if !h.has(sizeColumn) || slices.ContainsFunc(sizeColumns[:], h.has) {
		return false
	}
	i := h.position[h.indexOf(sizeColumn)]
	switch under := h.headings[i]; {
	case under.rank == chosenRank:
		return true
	case slices.Contains(h.texts(), "served_weight"): // a result of siting, whose size is that of the study
		return false
	case under.rank > 0 && !slices.Contains(strings.Fields(looseSizeHeadings), key(under.last)):
		return true
	}
	// Stations have types too, such as "ambulance" beside "fire", or "small station".
	return h.hasValues(i) && !slices.ContainsFunc(h.sheet.records[h.end:], func(r record) bool {
		text := r.cell(i).text
		return text != "" && sizeByKey[key(text)] == 0 && (sizeNamed(text) < 0 || !ofAVehicle.MatchString(text))
	})
}

var ofAVehicle = regexp.MustCompile(`(?i)车$|vehicle|truck|engine|crane|van$`)

// sizeByKey has one more than the size that each word names.
var sizeByKey = func() map[string]int {
	sizes := map[string]int{}
	for size := range sizeColumns {
		for _, word := range append(vehiclesColumn(size).names(), sizeColumns[size][:1]) {
			sizes[key(word)] = size + 1
		}
	}
	return sizes
}()

// sizeAdjectives name the size whatever kind of vehicle follows.
var sizeAdjectives = [3]*regexp.Regexp{
	regexp.MustCompile(`(?i)^(small\b|light (truck|vehicle|van)|小型|轻型)`),
	regexp.MustCompile(`(?i)^(medium\b|中型)`),
	regexp.MustCompile(`(?i)^(large\b|heavy\b|大型|重型)`),
}

// sizeNamed returns the size that a cell names, or -1.
func sizeNamed(text string) int {
	if size := sizeByKey[key(text)]; size > 0 {
		return size - 1
	}
	return slices.IndexFunc(sizeAdjectives[:], func(adjective *regexp.Regexp) bool { return adjective.MatchString(text) })
}

// addUpVehicles makes one depot of the rows that have the same name and position, and returns the first row of each.
func addUpVehicles(vehicles []Depot, rows []Row) (depots []Depot, firsts []Row, err error) {
	index := map[spot]int{}
	idsAreOfVehicles := false
	for i, v := range vehicles {
		if v.Unavailable {
			v.Vehicles = [3]int{}
		}
		at, known := index[spot{v.Name, v.Location}]
		if !known {
			index[spot{v.Name, v.Location}] = len(depots)
			depots, firsts = append(depots, v), append(firsts, rows[i])
			continue
		}
		d := &depots[at]
		if d.TurnoutMin != v.TurnoutMin && !isNothing(rows[i].Text(turnoutColumn)) {
			if d.TurnoutMin > 0 || !isNothing(firsts[at].Text(turnoutColumn)) {
				return nil, nil, rows[i].Fault(turnoutColumn, notice.TurnoutDiffers(d.Row))
			}
			d.TurnoutMin = v.TurnoutMin
		}
		for size, n := range v.Vehicles {
			d.Vehicles[size] += n
		}
		d.Phone, d.Unavailable, d.FleetAssumed = cmp.Or(d.Phone, v.Phone), d.Unavailable && v.Unavailable, d.FleetAssumed || v.FleetAssumed
		idsAreOfVehicles = idsAreOfVehicles || v.ID != "" && v.ID != d.ID
	}
	if idsAreOfVehicles {
		for i := range depots {
			depots[i].ID = ""
		}
	}
	rows[0].header.table.noteColumn(rows[0].heading(sizeColumn), notice.VehiclesAddedUp(len(rows), len(depots)))
	return depots, firsts, nil
}

var plateHeading = regexp.MustCompile(`plate|车牌|号牌|vehicleid|车辆编号|车辆名称|kennzeichen|matricula`)

// checkNotVehicles refuses to assume a fleet for each row of what looks like a list of vehicles.
func checkNotVehicles(depots []Depot, rows []Row) error {
	h := rows[0].header
	remedy := h.howToName(sizeColumn, "HEADING")
	for _, i := range h.unread() {
		if text := h.headings[i].text; plateHeading.MatchString(key(text)) {
			return h.fault(text, notice.Semicolon(notice.RowsLookLikeVehicles(), remedy))
		}
	}
	first := map[spot]notice.Message{}
	for i, d := range depots {
		if row, repeated := first[spot{d.Name, d.Location}]; repeated && d.Name != "" {
			return rows[i].Fault(nameColumn, notice.Join(notice.Semicolon, notice.RowRepeatsPlace(d.Name, row), notice.RowsLookLikeVehicles(), remedy))
		}
		first[spot{d.Name, d.Location}] = d.Row
	}
	return nil
}

// What the keys of headings suggest.
var (
	columnHints = []struct {
		column string
		words  *regexp.Regexp
	}{
		{turnoutColumn, regexp.MustCompile(`turnout|出动时|出车时|准备时间|集结时间`)},
		{sizeColumns[0], regexp.MustCompile(`small|小型|轻型`)},
		{sizeColumns[1], regexp.MustCompile(`medium|中型`)},
		{sizeColumns[2], regexp.MustCompile(`large|heavy|大型|重型`)},
	}
	ofVehicles = regexp.MustCompile(`车|車|起重机|挖掘机|装载机|vehic|truck|ambulan|crane|engine|pump|tanker|ladder|lorr|^(cars|vans)$|heavy|light|small|medium|large|[小中大轻重]型`)
	ofTotal    = regexp.MustCompile(`total|sum$|总|合计|小计|共计|车位|车库|车道|parking`)
	// ofOtherThings includes the fields that GIS programs and our own results have.
	ofOtherThings = regexp.MustCompile(`^(no|nr|n|fid|gid|oid|objectid\d*|ogcfid|pk|cat|index|row|rowid|serial|seq|rank|places|stage|ref|z|ele|alt)$|` +
		`^(tessellate|extrude|visibility|draworder)$|weight$|min$|` +
		`code|zip|year|elev|altitude|height|level|floor|area|length|staff|crew|personnel|people|firefighter|employee|bed|house|phone|fax|priority|zone|district|` +
		`序|编号|编码|代码|邮编|年|海拔|高程|面积|楼层|级|人|员|床|电话|门牌`)
	idHeading = regexp.MustCompile(`(^|[ _])(?i:id)$|[a-z]I[dD]$`)
)

// checkUnread refuses a column that would change the answer unnoticed: an
// ignored "fire engines" leaves every depot with too few vehicles, or with an assumed fleet.
func (h *header) checkUnread(rows []Row) error {
	everySize := h.has(sizeColumn) && h.has(countColumn) || !slices.ContainsFunc(sizeColumns[:], func(c string) bool { return !h.has(c) })
	for _, i := range h.unread() {
		text, k := h.headings[i].text, key(h.headings[i].text)
		if column := h.headings[i].column; strings.HasPrefix(k, "shortfall") || column >= 0 && !h.columns[column].counts {
			continue
		}
		role := "SIZE"
		for _, hint := range columnHints {
			if !hint.words.MatchString(k) {
				continue
			}
			if !h.has(hint.column) && (!h.has(sizeColumn) || hint.column == turnoutColumn) {
				return h.fault(text, h.askAbout(notice.ColumnMisnamed(hint.column), hint.column, text))
			}
			role = hint.column
		}
		if h.has(sizeColumn) {
			role = countColumn
		}
		namesVehicles := ofVehicles.MatchString(k) && !ofOtherThings.MatchString(k) && (!h.hasFleet() || !ofTotal.MatchString(k))
		unknown := !everySize && !ofOtherThings.MatchString(k) && !idHeading.MatchString(text)
		if role != turnoutColumn && (namesVehicles || unknown) && h.holdsUnreadCounts(rows, i) {
			return h.fault(text, h.askAbout(notice.CountsUnread(), role, text))
		}
	}
	return nil
}

// mostVehicles is more than a depot has of one kind.
const mostVehicles = 500

// holdsUnreadCounts reports whether the cells at position i could be numbers of vehicles,
// and are neither the numbers of the rows nor the totals of what is read.
func (h *header) holdsUnreadCounts(rows []Row, i int) bool {
	const fewestForSerial = 4
	counts, others, serial, totals := 0, 0, len(rows) >= fewestForSerial, h.hasFleet()
	for at, r := range rows {
		text := strings.TrimRight(plain(r.record.cell(i).text), "辆台部 ")
		if isNothing(text) {
			continue
		}
		x, err := strconv.ParseFloat(text, 64)
		switch n := int(x); {
		case err != nil:
			others++ // such as "2 (1 in repair)"
		case float64(n) != x || n < 0 || n > mostVehicles:
			return false
		case n > 0:
			counts++
		}
		fleet, _ := r.fleet()
		serial = serial && x == float64(at+1)
		totals = totals && x == float64(fleet[0]+fleet[1]+fleet[2])
	}
	isTotal := totals && (ofTotal.MatchString(key(h.headings[i].text)) || h.headings[i].column == h.indexOf(countColumn))
	return counts > 0 && counts >= others && !serial && !isTotal
}
