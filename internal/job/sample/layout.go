package sample

import "github.com/rescueroute/rescueroute/roadmodel"

// This file is the fixed part of the map. A range runs from north to south
// through the middle, and the new tunnel is being driven under it. Each road
// lies in a valley, because the terrain is grown up from the roads.

// The junctions of the main roads, and the portals of the new tunnel.
var (
	marketCircus = at(4.6, 6.2, 560)
	millFork     = at(10.2, 9.7, 715)
	gorgeFoot    = at(11.6, 10.5, 770)
	westGate     = at(13.0, 10.7, 830)
	westPortal   = at(14.1, 11.2, 880)
	eastPortal   = at(17.7, 11.7, 905)
	eastGate     = at(19.1, 11.9, 850)
	tarnFork     = at(20.5, 11.6, 800)
	oldBridgeEnd = at(21.8, 10.9, 755)
	newBridgeEnd = at(24.8, 10.2, 670)
	northFork    = at(26.1, 10.0, 640)
	southFork    = at(28.3, 8.8, 595)
	rakeFork     = at(3.9, 11.6, 770)
	larchFork    = at(7.2, 16.6, 990)
	gorgeHead    = at(12.4, 15.9, 1130)
	moorFork     = at(13.8, 16.4, 1190)
	passSummit   = at(16.3, 15.7, 1395)
	heathFork    = at(10.4, 3.8, 780)
	quarryFork   = at(13.4, 5.0, 950)
	foldFork     = at(20.5, 5.6, 880)
	ouzelCross   = at(22.2, 7.2, 800)
)

// site is where the new tunnel has collapsed.
var site = westPortal.part(eastPortal.vec, 0.6)

// bannedTurn is too sharp a left turn: from Vale Road, eastbound, into Mill Lane.
var bannedTurn = struct {
	from, to string
	via      vec
}{"Vale Road", "Mill Lane", millFork.vec}

var roads = []road{
	{"Vale Road", primary, 420, []knot{
		at(0.1, 4.3, 500), at(1.6, 4.6, 515), at(3.2, 5.6, 540), marketCircus, at(6.0, 6.9, 585),
		at(7.2, 7.2, 615).tunnel("Knoll Tunnel", "maxheight", "4.5"), at(8.1, 8.1, 640), at(8.7, 9.0, 670),
		millFork, gorgeFoot, westGate,
	}},
	{"Eastwater Road", primary, 400, []knot{
		eastGate, tarnFork, oldBridgeEnd, at(23.4, 11.0, 710), newBridgeEnd, northFork, at(27.2, 9.5, 615),
		southFork, at(29.9, 8.4, 570),
	}},
	{"Marl Valley Road", oldPrimary, 300, []knot{
		marketCircus, at(4.2, 7.8, 610), at(4.6, 9.6, 680), rakeFork, at(4.5, 13.6, 860), at(5.6, 15.2, 930),
		larchFork, at(9.0, 16.9, 1040), at(10.8, 16.2, 1085), gorgeHead, moorFork,
	}},
	{"Greyhorn Pass Road", oldPrimary, 60, []knot{
		moorFork, at(14.9, 16.2, 1255).hairpins(3), at(15.32, 16.04, 1350), passSummit,
		at(17.0, 15.2, 1350).hairpins(7), at(17.57, 14.6, 1110), at(18.5, 13.5, 995), at(18.6, 12.7, 920), eastGate,
	}},
	{"Gorge Road", secondary, 80, []knot{
		gorgeFoot, at(11.3, 11.6, 845), at(11.8, 12.6, 920).tunnel("Old Gorge Tunnel", "maxheight", "3.8"),
		at(12.1, 13.7, 975), at(11.9, 14.7, 1040), gorgeHead,
	}},
	{"Southern Road", secondary, 240, []knot{
		marketCircus, at(5.5, 4.9, 590), at(7.4, 3.9, 650), at(9.0, 4.1, 720), heathFork, at(11.8, 4.5, 850), quarryFork,
		at(15.2, 4.5, 1060).tunnel("Saddle Tunnel", "maxheight", "4.5"), at(16.9, 4.6, 1070), at(18.4, 5.3, 980),
		foldFork, ouzelCross, at(23.7, 7.6, 750), at(24.7, 8.7, 705),
		at(24.75, 9.85, 676).bridge("Eastwater Viaduct"), at(24.78, 10.08, 672), newBridgeEnd,
	}},
	{"Old Bridge Road", tertiary, 140, []knot{
		ouzelCross, at(21.6, 8.4, 785), at(21.9, 9.6, 770),
		at(21.75, 10.62, 758).bridge("Packhorse Bridge", "maxweight", "30"), at(21.77, 10.74, 757), oldBridgeEnd,
	}},
	{"Whin Valley Road", tertiary, 240, []knot{
		northFork, at(26.2, 11.9, 710), at(25.1, 14.0, 810), at(25.4, 16.2, 910), at(24.2, 18.2, 1010), at(22.4, 19.4, 1130),
	}},
	{"Larch Road", tertiary, 180, []knot{larchFork, at(7.5, 18.3, 1080), at(8.9, 19.8, 1190), at(10.4, 20.3, 1290)}},
	{"Mill Lane", lane, 100, []knot{millFork, at(9.3, 10.7, 790), at(8.9, 11.9, 890), at(7.8, 12.8, 1010)}},
	{"Rake Lane", lane, 110, []knot{rakeFork, at(2.4, 12.6, 880), at(1.9, 14.4, 1010), at(2.3, 15.8, 1130)}},
	{"Moor Lane", lane, 110, []knot{moorFork, at(14.0, 17.9, 1290), at(15.3, 19.1, 1420)}},
	{"Tarn Lane", lane, 100, []knot{tarnFork, at(21.3, 13.3, 930), at(21.0, 14.9, 1060), at(21.6, 16.0, 1170)}},
	{"Quarry Lane", lane, 90, []knot{quarryFork, at(13.6, 6.4, 1050), at(14.9, 7.6, 1190)}},
	{"Heath Lane", lane, 120, []knot{heathFork, at(11.2, 2.3, 880), at(13.0, 1.5, 1020)}},
	{"Fold Lane", lane, 110, []knot{foldFork, at(21.1, 3.8, 1000), at(22.6, 2.4, 1140)}},
	{"Sedge Lane", lane, 160, []knot{southFork, at(27.6, 6.8, 690), at(27.9, 4.8, 800), at(26.7, 2.9, 940)}},
	{"West Portal Site Road", siteRoad, 90, []knot{westGate, at(13.55, 11.05, 860), westPortal}},
	{"East Portal Site Road", siteRoad, 90, []knot{eastGate, at(18.4, 11.6, 880), eastPortal}},
	{"Greyhorn Base Tunnel", construction, 0, []knot{westPortal.tunnel("Greyhorn Base Tunnel"), eastPortal}},
}

// streams are valleys that no road uses.
var streams = []road{
	{floorM: 150, knots: []knot{at(19.6, 22, 900), at(18.9, 20.2, 1010), at(19.3, 18.4, 1180)}},
	{floorM: 150, knots: []knot{at(30, 18.6, 820), at(28.5, 19.2, 920), at(27.4, 20.8, 1090)}},
	{floorM: 150, knots: []knot{at(0, 20.4, 880), at(2.0, 19.6, 980), at(3.9, 20.1, 1150)}},
	{floorM: 150, knots: []knot{at(4.4, 0, 600), at(3.2, 1.3, 720)}},
	{floorM: 150, knots: []knot{at(17.2, 0, 880), at(17.8, 1.7, 1020)}},
}

// The kinds of road.
var (
	primary      = kind{55, tags{"highway", "primary", "lanes", "2", "width", "7.5", "maxspeed", "80"}}
	oldPrimary   = kind{70, tags{"highway", "primary", "lanes", "2", "width", "8", "maxspeed", "60"}}
	secondary    = kind{70, tags{"highway", "secondary", "lanes", "2", "maxspeed", "50"}}
	tertiary     = kind{85, tags{"highway", "tertiary", "lanes", "2", "maxspeed", "40"}}
	lane         = kind{100, tags{"highway", "unclassified", "width", "4.5"}}
	siteRoad     = kind{30, tags{"highway", "service", "width", "7", "surface", "compacted", "maxspeed", "30"}}
	construction = kind{0, tags{"highway", "construction", "construction", "primary", "width", "9", "maxspeed", "30"}}
)

// The fleets are Table 6 of the paper: small, medium and large.
var towns = []town{
	{"Varnmouth", "town", 18400, "Vale Road", km(4.5, 6.15), 1500, 720, []depot{
		{"varnmouth", "Varnmouth Fire Station", "fire_station", roadmodel.BySize[int]{14, 12, 12}},
		{"varnmouth-hospital", "Varnmouth Hospital", "hospital", roadmodel.BySize[int]{12, 13, 13}},
	}},
	{"Highmarl", "village", 1900, "Marl Valley Road", km(13.1, 16.15), 700, 340, []depot{
		{"highmarl", "Highmarl Fire Station", "fire_station", roadmodel.BySize[int]{15, 12, 16}},
	}},
	{"Ouzelby", "village", 1500, "Southern Road", km(22.2, 7.2), 650, 340, []depot{
		{"ouzelby", "Ouzelby Fire Station", "fire_station", roadmodel.BySize[int]{13, 12, 14}},
	}},
	{"Sedgewater", "town", 7200, "Eastwater Road", km(27.4, 9.4), 1050, 520, []depot{
		{"sedgewater", "Sedgewater Hospital", "hospital", roadmodel.BySize[int]{13, 12, 14}},
	}},
	{"Heathrigg", "village", 1200, "Southern Road", km(11.4, 4.3), 600, 300, []depot{
		{"heathrigg", "Heathrigg Fire Station", "fire_station", roadmodel.BySize[int]{15, 13, 12}},
	}},
	{"Quillbeck", "village", 2300, "Marl Valley Road", km(5.6, 15.2), 750, 350, []depot{
		{"quillbeck", "Quillbeck Fire Station", "fire_station", roadmodel.BySize[int]{13, 11, 14}},
	}},
	{"Whinstead", "village", 950, "Whin Valley Road", km(24.3, 18.1), 560, 300, []depot{
		{"whinstead", "Whinstead Fire Station", "fire_station", roadmodel.BySize[int]{14, 15, 16}},
	}},
	{"Larchgarth", "village", 700, "Larch Road", km(8.8, 19.7), 500, 260, []depot{
		{"larchgarth", "Larchgarth Fire Station", "fire_station", roadmodel.BySize[int]{12, 13, 12}},
	}},
	{"Millscree", "village", 520, "Vale Road", km(9.3, 9.35), 450, 240, nil},
	{"Fernwath", "village", 430, "Eastwater Road", km(23.3, 11.0), 420, 240, nil},
	{"Rakefoot", "village", 380, "Marl Valley Road", km(4.4, 10.0), 400, 230, nil},
	{"Coldrake", "hamlet", 90, "Rake Lane", km(1.9, 14.4), 270, 180, nil},
	{"Tarnfold", "hamlet", 60, "Tarn Lane", km(21.0, 14.9), 270, 180, nil},
	{"Upper Sedge", "hamlet", 140, "Sedge Lane", km(27.8, 4.6), 300, 190, nil},
	{"Foldhead", "hamlet", 70, "Fold Lane", km(22.2, 2.7), 270, 180, nil},
	{"Millhead", "hamlet", 80, "Mill Lane", km(8.1, 12.6), 270, 180, nil},
	{"Quarry Side", "hamlet", 40, "Quarry Lane", km(14.6, 7.4), 270, 180, nil},
	{"Heath End", "hamlet", 110, "Heath Lane", km(12.6, 1.6), 290, 190, nil},
	{"Whin Top", "hamlet", 120, "Whin Valley Road", km(22.7, 19.25), 290, 190, nil},
	{"Moorlow End", "hamlet", 50, "Moor Lane", km(14.9, 18.8), 270, 180, nil},
}
