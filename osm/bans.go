package osm

import (
	"errors"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm/internal/extract"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/osm/internal/turns"
)

var (
	strayRestrictions  = assumed.line(notice.ReportStrayRestrictions)
	brokenRestrictions = notUnderstood.line(notice.ReportBrokenRestrictions)
)

// townWays is a number of ways among which any whole extract has some relation.
const townWays = 500

func (a *sourceBuilder) addBans() {
	if len(a.source.Ways) == 0 {
		return
	}
	if len(a.relations) == 0 && len(a.ways) >= townWays {
		a.report.add(urgent.line(notice.ReportNoRelations), len(a.files))
	}
	resolver := turns.NewResolver(&a.source)
	for _, r := range a.relations {
		if !isRestriction(r.tags["type"]) {
			continue
		}
		e, members := element{extract.RelationKind, r.id}, a.turnMembers(r)
		stated, notes := tagging.Restriction(r.tags, hemisphereOf(resolver.Near(members)))
		a.report.note(e, notes)
		for _, turn := range stated {
			err := resolver.Add(r.id, members, turn)
			if errors.Is(err, turns.ErrNoRoad) {
				a.report.mentionElement(strayRestrictions, e, "")
				break
			} else if err != nil {
				a.report.mention(brokenRestrictions, notice.ReportExampleWithCause(e.message(), err))
				break
			}
		}
	}
	a.source.Bans = resolver.Bans()
}

func (a *sourceBuilder) turnMembers(r relation) (members turns.Members) {
	for _, m := range r.members {
		switch isWay := m.Kind == extract.WayKind; {
		case isWay && m.Role == "from":
			members.From = append(members.From, m.ID)
		case isWay && m.Role == "to":
			members.To = append(members.To, m.ID)
		case isWay && m.Role == "via":
			members.ViaWays = append(members.ViaWays, m.ID)
		case m.Kind == extract.NodeKind && m.Role == "via":
			node, ok := a.nodes.onRoad(m.ID)
			if !ok {
				node = turns.OffRoad
			}
			members.ViaNodes = append(members.ViaNodes, node)
		}
	}
	return members
}
