"""Makes features of what a dispatch's plan holds besides its routes."""

from __future__ import annotations

from .. import compat
from ..client import Json
from ..language import SIZE_NAMES, portal_name, tr
from .outputs import Output, point_feature
from .parameters import size_names

MARKS = Output(
    "MARKS", tr("Site, depots and obstacles"), compat.POINTS, optional=True,
    own_fields=dict(kind=str, label=str, depots=str, osm_way=int, phone=str),
)
PORTALS = Output(
    "PORTAL_MARKS", tr("Portals"), compat.POINTS, optional=True,
    own_fields=dict(label=str, name=str, allowed=bool, used=bool, incident=str),
)
FRONT = Output(
    "FRONT", tr("Reconstruction plans"), compat.TABLES, optional=True, by_default=False,
    own_fields=dict(plan=int, chosen=bool, mean_time_min=float, unmet_m3=float, cost=float, dispatch=str, incident=str),
)


def incidents(plan: Json) -> list[Json]:
    """Returns each site with its stages. A plan for one site has those itself."""
    return list(plan.get("incidents") or [plan])


def marks(plan: Json, trips: list[Json]) -> list[Json]:
    sites = [
        point_feature(
            incident["site"]["location"], kind="site", osm_way=incident["site"]["osm_way"],
            label=incident.get("name") or incident.get("id") or incident["site"]["name"] or tr("Site"),
        )
        for incident in incidents(plan)
    ]
    return sites + _starts(trips) + obstacles(plan)


def _starts(trips: list[Json]) -> list[Json]:
    """Returns a mark for each depot that sends, and for each group that is under way."""
    starts: dict[object, Json] = {}
    for i, trip in enumerate(trips):
        route = trip["properties"]
        key, kind, label = route["depot"], "depot", route["depot_name"]
        if route["under_way"]:
            key, kind, label = i, "under_way", tr("{} {} under way", route["vehicles"], SIZE_NAMES[route["size"]])
        starts.setdefault(key, point_feature(
            trip["geometry"]["coordinates"][0], kind=kind, label=label, depots=route["depot"],
            phone=route["depot_phone"],
        ))
    return list(starts.values())


def obstacles(plan: Json) -> list[Json]:
    """Returns a mark for each obstacle, however many depots and sizes it stops."""
    stopped: dict[tuple[object, ...], list[Json]] = {}
    for travel in plan["travel"]:
        if travel.get("obstacle"):
            stopped.setdefault((travel["obstacle"]["text"], *travel["obstacle"]["location"]), []).append(travel)
    found = []
    for travels in stopped.values():
        obstacle, sizes = travels[0]["obstacle"], size_names([travel["size"] for travel in travels])
        found.append(point_feature(
            obstacle["location"], kind="obstacle", osm_way=obstacle.get("osm_way"),
            label=tr("{} stopped: {}", sizes, obstacle.get("description") or obstacle["text"]),
            depots=", ".join(dict.fromkeys(travel["depot"] for travel in travels)),
        ))
    return found


def portals(plan: Json) -> list[Json]:
    return [
        point_feature(**portal, name=portal_name(portal["label"]), incident=incident.get("id"))
        for incident in incidents(plan) for portal in incident["site"]["portals"]
    ]


def front(plan: Json) -> list[Json]:
    return [
        {"properties": {
            **choice, "plan": i, "chosen": i == incident["reconstruction"]["chosen"], "incident": incident.get("id"),
            "dispatch": "; ".join(f"{o['depot']}: {o['vehicles']} {SIZE_NAMES[o['size']]}" for o in choice["dispatch"]),
        }}
        for incident in incidents(plan) if incident.get("reconstruction")
        for i, choice in enumerate(incident["reconstruction"]["front"])
    ]
