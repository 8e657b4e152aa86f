package tagging

import (
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// permission is what an access value says, most closed first.
type permission uint8

const (
	unstated permission = iota
	denied
	limited // to some users, so a rescue vehicle can get through
	granted
)

var permissions = map[string]permission{
	"no": denied, "false": denied, "closed": denied,

	"private": limited, "destination": limited, "customers": limited, "customer": limited, "delivery": limited,
	"agricultural": limited, "forestry": limited, "permit": limited, "residents": limited, "restricted": limited,
	"military": limited, "employees": limited, "service": limited, "psv": limited, "bus": limited, "taxi": limited,
	"discouraged": limited, "unsuitable": limited, "unknown": limited, "limited": limited, "license": limited,

	"yes": granted, "true": granted, "designated": granted, "official": granted, "permissive": granted,
	"public": granted, "emergency": granted,
}

func permissionOf(value string) permission {
	best := unstated
	for _, word := range items(value) {
		best = max(best, permissions[word])
	}
	return best
}

var (
	ourMotors   = trafficKind{heavy: true}.modes()
	otherMotors = []string{"hgv", "bus", "psv", "taxi", "goods", "agricultural", "forestry", "delivery"}
)

// admits reports whether any of the access keys lets somebody through.
func (r *reader) admits(keys []string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return permissionOf(r.word(key)) >= limited })
}

// admitsAtTimes is admits, counting conditional tags too.
func (r *reader) admitsAtTimes(keys []string) bool {
	return r.admits(keys) || slices.ContainsFunc(keys, func(key string) bool {
		return slices.ContainsFunc(splitClauses(r.word(key+":conditional")), func(clause string) bool {
			value, _, _ := strings.Cut(clause, "@")
			return permissionOf(value) >= limited
		})
	})
}

func (r *reader) isEmergencyAccess() bool { return r.word("service") == "emergency_access" }

// opensToUs reports whether the tags let vehicles such as ours in, if only at times.
func (r *reader) opensToUs() bool {
	return r.admitsAtTimes(ourMotors) || r.isEmergencyAccess() || r.word("access") == "emergency"
}

// accessDefaults is what the kind of an element says about access.
type accessDefaults struct {
	// drivable makes a standing "no" a rule to be exempt from: motor vehicles can pass.
	drivable bool
	// otherwise holds where no tag speaks of vehicles. With it, access=yes is for those on foot.
	otherwise *roadmodel.Rule
}

func (r *reader) readAccess(d accessDefaults) {
	r.forEachTrafficKind(func(v trafficKind) {
		a := accessReader{reader: r, accessDefaults: d}
		undecided := r.cascade(v, append(v.modes(), "access"), a.decide)
		if d.otherwise == nil || r.isEmergencyAccess() {
			return
		}
		for _, rest := range undecided {
			rule := *d.otherwise
			rule.Scope = rest
			r.add(rule)
		}
	})
}

type accessReader struct {
	*reader
	accessDefaults
}

func (a *accessReader) decide(s tagValue) bool {
	p := permissionOf(s.value)
	if s.key == "emergency" && p == unstated { // the key also marks hydrants, phones and the like
		return false
	}
	if s.key != "emergency" && a.isEmergencyAccess() && s.scope.When == "" && !s.bySize {
		return true
	}
	if s.bySize && (p == denied || p == limited) {
		a.banBySize(s, p)
		return false // a wider ban may still close the road
	}
	switch p {
	case unstated:
		a.flag(notice.ReportBadAccess, s.tag)
		return false
	case denied:
		return a.deny(s)
	case limited:
		if s.key != "emergency" {
			a.add(s.rule(roadmodel.Restricted, 0))
		}
	}
	return s.key != "access" || a.otherwise == nil || s.value == "emergency"
}

func (a *accessReader) deny(s tagValue) bool {
	standing := s.scope.When == "" && s.key != "emergency"
	limit, isLimit := s.asLimit() // as it is after "yes @ (weight<7.5)"
	switch {
	case s.key == "hgv" || s.key == "motorcar":
		a.add(s.rule(roadmodel.Restricted, 0))
		return false // a wider ban may still close the road
	case standing && (a.drivable || a.admits(otherMotors)):
		a.add(s.rule(roadmodel.Restricted, 0))
	case isLimit:
		a.add(limit)
	default:
		a.add(s.rule(roadmodel.Closed, 0))
	}
	return true
}

func (a *accessReader) banBySize(s tagValue, p permission) {
	limit, isLimit := s.asLimit()
	if p == denied && isLimit && !isLorryBan(limit) && (s.key != "hgv" || s.scope.When == "") {
		a.add(limit)
	} else {
		a.add(s.rule(roadmodel.Restricted, 0))
	}
}

// Guesses at the wait for a road's one lane to run our way, in seconds.
const alternatingWaitS, reversibleWaitS = 60, 300

// readOneWay takes the tag that implies a one-way, if there is one.
func (r *reader) readOneWay(impliedBy string) {
	r.forEachTrafficKind(func(v trafficKind) {
		undecided := r.cascade(v, v.keys("oneway"), func(s tagValue) bool { return r.decideOneWay(v, s) })
		if impliedBy == "" || v.direction == roadmodel.Forward {
			return
		}
		for _, rest := range undecided {
			r.add(roadmodel.Rule{Effect: roadmodel.OneWay, Scope: rest, Tag: impliedBy})
		}
	})
}

func (r *reader) decideOneWay(v trafficKind, s tagValue) bool {
	switch reversed := s.value == "-1" || s.value == "reverse"; {
	case isYes(s.value) || reversed:
		if reversed == (v.direction == roadmodel.Forward) {
			r.add(s.rule(roadmodel.OneWay, 0))
		}
	case s.value == "alternating":
		r.add(s.rule(roadmodel.Caution, alternatingWaitS))
	case s.value == "reversible":
		r.add(s.rule(roadmodel.Caution, reversibleWaitS))
	case !isNo(s.value):
		r.flag(notice.ReportBadOneWays, s.tag)
		return false
	}
	return true
}
