"""Puts a dispatch's plan into words and figures."""

from __future__ import annotations

from ..client import Json
from ..language import SIZE_NAMES, portal_name, tr
from ..styles import LIKELY_PCT
from .parameters import SIZES, size_names
from .plan_layers import incidents, obstacles
from .run import Run

_STAGES = {"rescue": tr("rescue"), "reconstruction": tr("reconstruction")}


def tell(run: Run, result: Json) -> None:
    plan, trips = result["plan"], [feature["properties"] for feature in result["features"]]
    run.report.fleet_assumed = plan["fleet_assumed"]
    run.report.subject = plan.get("name") or plan["site"]["name"]
    for incident in incidents(plan):
        site = incident["site"]
        road = site["name"] or tr("unnamed road")
        run.tell(tr("Site: {} (way {}), {:.0f} m from the point.", road, site["osm_way"], site["snap_m"]))
        for trip in trips:
            if trip["incident"] == incident.get("id"):
                run.tell(_trip_line(trip))
        prefix = f"{incident.get('name') or incident['id']}: " if "id" in incident else ""
        _conclude(run, incident, prefix)
        _sound_alarms(run, incident, prefix)
    run.warn(*plan["warnings"])
    run.warn(*(tr("{} (from {})", f["properties"]["label"], f["properties"]["depots"]) for f in obstacles(plan)))
    met: dict[str, list[str]] = {}
    for trip, details in zip(trips, result["details"]):
        for notice in details["warnings"]:
            met.setdefault(notice["text"], []).append(trip["size"])
    run.warn(*(tr("on the way ({}): {}", size_names(sizes), notice) for notice, sizes in met.items()))


def title(plan: Json) -> str:
    """The layer's name carries the bad news, because the layer outlives the log."""
    flags = {
        tr("SHORTFALL"): any(_missing(stage) for stage in _stages(plan)),
        tr("LATE"): any(map(_late, _stages(plan, "rescue"))),
        tr("may be late"): any(map(_doubtful, _stages(plan, "rescue"))),
        tr("assumed fleet"): plan["fleet_assumed"],
    }
    raised = ", ".join(flag for flag, up in flags.items() if up)
    return tr("Dispatch ({})", raised) if raised else ""


def figures(plan: Json) -> Json:
    """Of several sites, these are the latest arrival, the least chance and the whole shortfall."""
    rescues = [rescue for rescue in _stages(plan, "rescue") if rescue["dispatch"]]
    return {
        "LAST_ARRIVAL_MIN": max((rescue["last_arrival_min"] for rescue in rescues), default=None),
        "ON_TIME_PCT": min((r["on_time_pct"] for r in rescues if r.get("on_time_pct") is not None), default=None),
        "SHORTFALL": sum(sum(stage["shortfall"].values()) for stage in _stages(plan)),
    }


def _stages(plan: Json, *names: str) -> list[Json]:
    return [incident[name] for incident in incidents(plan) for name in names or _STAGES if incident.get(name)]


def _trip_line(trip: Json) -> str:
    turnout = trip["arrival_min"] - trip["time_min"]
    depot = trip["depot_name"] + (f" ({trip['depot_phone']})" if trip["depot_phone"] else "")
    parts = [tr(
        "Stage {}: {} sends {} {}, there in {:.1f} min (likely {:.1f} to {:.1f}).", trip["stage"], depot,
        trip["vehicles"], SIZE_NAMES[trip["size"]], trip["arrival_min"],
        turnout + trip["time_p10_min"], turnout + trip["time_p90_min"],
    )]
    if trip["under_way"]:
        parts.append(tr("They are under way."))
    if trip["portal"]:
        parts.append(tr("They use the {}.", portal_name(trip["portal"])))
    if trip["short_m"]:
        parts.append(tr("They stop {:.0f} m from the site.", trip["short_m"]))
    return " ".join(parts)


def _conclude(run: Run, incident: Json, prefix: str) -> None:
    rescue, reconstruction = incident.get("rescue"), incident.get("reconstruction")
    if rescue and rescue["dispatch"]:
        run.conclude(prefix + tr("Rescue: last arrival after {:.1f} min.", rescue["last_arrival_min"]))
        if rescue.get("on_time_pct") is not None:
            run.conclude(tr("Chance of being on time: {:.0f} %.", rescue["on_time_pct"]))
    if reconstruction:
        chosen = reconstruction["front"][reconstruction["chosen"]]
        say = run.tell if rescue else run.conclude  # the message bar has room for one stage
        say(prefix + tr("Reconstruction: mean time {:.1f} min, cost {:,.0f}.", chosen["mean_time_min"], chosen["cost"]))
        if reconstruction.get("epsilon"):
            run.warn(prefix + tr("the reconstruction plans are within {:.2%} of exact", reconstruction["epsilon"]))
        elif not reconstruction["exact"]:
            run.warn(prefix + tr("the reconstruction plans are not proven best"))


def _sound_alarms(run: Run, incident: Json, prefix: str) -> None:
    for name, label in _STAGES.items():
        if incident.get(name) and _missing(incident[name]):
            run.alarm(prefix + tr("SHORTFALL in the {}: {}.", label, _missing(incident[name])))
    rescue = incident.get("rescue") or {}
    if _late(rescue):
        run.alarm(prefix + tr("LATE: the rescue misses its deadline of {:g} min.", rescue["deadline_min"]))
    elif _doubtful(rescue):
        run.warn(prefix + tr("the rescue may well miss its deadline of {:g} min", rescue["deadline_min"]))


def _missing(stage: Json) -> str:
    parts = [f"{stage['shortfall'][size]} {SIZE_NAMES[size]}" for size in SIZES if stage["shortfall"].get(size)]
    if stage.get("shortfall_m3"):
        parts.append(tr("{:g} m³ of supplies", stage["shortfall_m3"]))
    return ", ".join(parts)


def _late(rescue: Json) -> bool:
    return bool(0 < rescue.get("deadline_min", 0) < rescue.get("last_arrival_min", 0))


def _doubtful(rescue: Json) -> bool:
    return bool(rescue.get("on_time") and rescue.get("on_time_pct") is not None and rescue["on_time_pct"] < LIKELY_PCT)
