"""Describes the emergency of a dispatch: its sites, their portals and site roads, and the vehicles that have left."""

from __future__ import annotations

import copy

from qgis.core import QgsProcessingParameterPoint

from .. import compat
from ..client import Json
from ..errors import Failure
from ..language import SIZE_NAMES, tr
from . import scenario
from .features import Input, Row, Table
from .parameters import SIZES, Parameter, advanced, explained, number, text
from .run import Run, real, way_id, whole

_INCIDENTS = Input(
    "INCIDENTS", tr("Several sites"), ("id", "name", "priority", *SIZES, "deadline_min", "supplies_m3", "osm_way"),
    tr("In place of one site. The lowest priority number is the most urgent; without that field, the first feature is. "
       "Fields small, medium, large and deadline_min give each site's rescue."),
)
_PORTALS = Input(
    "PORTALS", tr("Portals to use"), ("incident",),
    tr("A point near each end of the tunnel by which the site can be reached."), kind=compat.POINTS,
)
_SITE_ROAD = Input(
    "SITE_ROAD", tr("Site road"), ("incident", "speed_kmh"),
    tr("A way in that the map lacks: a line from a mapped road to the site."), kind=compat.LINES,
)
_SENT = Input(
    "SENT", tr("Vehicles that have left"), ("depot", "size", "vehicles", "incident"),
    tr("Fields depot (its id), size and vehicles. A point says where they are now. "
       "Selected routes of an earlier dispatch will do too."),
    kind=compat.TABLES,
)
_OF_ONE_SITE = ("site", "site_way", "portals", "site_road")


def site_parameters() -> list[Parameter]:
    return [
        explained(
            QgsProcessingParameterPoint("SITE", tr("Site"), optional=True),
            tr("Needed unless you name a tunnel, give several sites, or the scenario has it."),
        ),
        explained(text("TUNNEL", tr("Tunnel, in place of the site")), tr("Words of its name. The site is its middle.")),
        text("NAME", tr("Name of the incident")),
    ]


def more_parameters() -> list[Parameter]:
    return [
        *_PORTALS.parameters(), *_SITE_ROAD.parameters(), *_SENT.parameters(), *_INCIDENTS.parameters(),
        *advanced(
            number("SITE_ROAD_KMH", tr("Speed on the site road, km/h")),
            explained(
                text("SITE_WAY", tr("Id of the site's OSM way")), tr("For a tunnel that lies below another road."),
            ),
        ),
    ]


def put(run: Run, body: Json) -> None:
    """Body must have its stages, since each of several sites starts from them."""
    scenario.put(body, "name", run.text("NAME") or None)
    _put_sites(run, body)
    if run.given(_PORTALS.name):
        _put_portals(run, body)
    if run.given(_SITE_ROAD.name):
        _put_site_roads(run, body)
    elif run.given("SITE_ROAD_KMH") and body.get("site_road"):
        scenario.put(body, "site_road.speed_kmh", run.number("SITE_ROAD_KMH"))
    if run.given(_SENT.name):
        rows = list(_table(run, _SENT, "depot", "size").rows())
        run.origins.update({f"sent[{i}]": row.where for i, row in enumerate(rows)})
        body["sent"] = [_sent(row) for row in rows]
    if "incidents" not in body:
        scenario.assume_rescue(run, body)


def _put_sites(run: Run, body: Json) -> None:
    given = [name for name in ("SITE", "TUNNEL", _INCIDENTS.name) if run.given(name)]
    if len(given) > 1:
        raise Failure(tr('Give only one of "{}" and "{}".', run.label(given[0]), run.label(given[1])))
    if not given and "site" not in body and "incidents" not in body:
        raise Failure(tr("The site is not set. Pick it on the map with the button beside the field, or name a tunnel."))
    if given:
        for name in (*_OF_ONE_SITE, "incidents"):  # those were the scenario file's site's
            body.pop(name, None)
    way = way_id(run.text("SITE_WAY"), run.label("SITE_WAY")) if run.given("SITE_WAY") else None
    if run.given("SITE"):
        body["site"] = run.point("SITE")
    elif run.given("TUNNEL"):
        tunnel = _tunnel(run, run.text("TUNNEL"), way)
        body["site"], way = tunnel["geometry"]["coordinates"], tunnel["properties"]["osm_way"]
    elif run.given(_INCIDENTS.name):
        stages = {stage: body.pop(stage) for stage in ("rescue", "reconstruction") if stage in body}
        body["incidents"] = _incidents(run, stages)
    scenario.put(body, "site_way", way)


def _tunnel(run: Run, name: str, way: int | None) -> Json:
    found = [
        match for match in run.client.ask("/v1/search", {"q": name}, run.feedback)["features"]
        if match["properties"]["kind"] == "tunnel" and way in (None, match["properties"]["osm_way"])
    ]
    best: list[Json] = [match for match in found if match["properties"]["name"].casefold() == name.casefold()] or found
    if not best:
        raise Failure(tr('The region has no tunnel called "{}".', name))
    if len(best) > 1:
        choices = "; ".join(tr("{} (way {})", m["properties"]["name"], m["properties"]["osm_way"]) for m in best)
        raise Failure(tr('Several tunnels match "{}": {}. Give more of the name, or the way\'s id too.', name, choices))
    return best[0]


def _table(run: Run, source: Input, *needed: str) -> Table:
    table = Table(run, source)
    table.find_fields(*needed)
    return table


def _incidents(run: Run, stages: Json) -> list[Json]:
    table = _table(run, _INCIDENTS)
    rows = table.some_rows()
    if "priority" in table.fields:
        rows.sort(key=lambda row: real(row.value("priority"), row.at("priority")))
    has_demand = any(size in table.fields for size in SIZES)
    if not has_demand:
        run.warn(tr("{} has no field small, medium or large, so all sites have the same demand", table.title))
    incidents = []
    for i, row in enumerate(rows):
        run.origins[f"incidents[{i}]"] = row.where
        key = row.text("id") or row.text("name") or str(i + 1)
        incident = {**copy.deepcopy(stages), "id": key, "name": row.text("name"), "site": row.location()}
        if has_demand:
            scenario.put(incident, "rescue.demand", {size: row.read(size, whole) or 0 for size in SIZES})
        scenario.put(incident, "rescue.deadline_min", row.read("deadline_min", real))
        scenario.put(incident, "reconstruction.supplies_m3", row.read("supplies_m3", real))
        scenario.put(incident, "site_way", row.read("osm_way", way_id))
        scenario.assume_rescue(run, incident)
        incidents.append(incident)
    return incidents


def _site_of(row: Row, body: Json) -> tuple[Json, str]:
    """Returns the part of the request that a portal or a site road belongs to, and the start of its path."""
    if "incidents" not in body:
        return body, ""
    for i, incident in enumerate(body["incidents"]):
        if incident.get("id") == row.text("incident"):
            return incident, f"incidents[{i}]."
    ids = ", ".join(str(incident.get("id")) for incident in body["incidents"])
    raise Failure(tr("{} needs a field incident with one of these ids: {}.", row.where, ids))


def _put_portals(run: Run, body: Json) -> None:
    replaced = set()
    for row in _table(run, _PORTALS).some_rows():
        site, path = _site_of(row, body)
        if path not in replaced:
            site["portals"] = []
            replaced.add(path)
        run.origins[f"{path}portals[{len(site['portals'])}]"] = row.where
        site["portals"].append(row.location())


def _put_site_roads(run: Run, body: Json) -> None:
    replaced = set()
    for row in _table(run, _SITE_ROAD).some_rows():
        site, path = _site_of(row, body)
        if path in replaced:
            raise Failure(tr("{} is a second road to the same site. Select one of them.", row.where))
        replaced.add(path)
        site["site_road"] = {"geometry": row.line()}
        scenario.put(site, "site_road.speed_kmh", run.number("SITE_ROAD_KMH"))
        scenario.put(site, "site_road.speed_kmh", row.read("speed_kmh", real))


def _sent(row: Row) -> Json:
    size = row.text("size").lower()
    sent = {
        "depot": row.text("depot"), "incident": row.text("incident"),
        "size": next((key for key, name in SIZE_NAMES.items() if name == size), size),
        "vehicles": whole(row.value("vehicles"), row.at("vehicles")) if row.has("vehicles") else 1,
    }
    if sent["size"] not in SIZES:
        raise Failure(tr("{}: {!r} is not small, medium or large.", row.at("size"), size))
    if row.has_geometry() and row.feature.geometry().type() == compat.POINT_GEOMETRY:
        sent["location"] = row.location()
    return sent
