"""Reads depots, places and closures from the user's layers."""

from __future__ import annotations

import json

from .. import compat
from ..client import Json
from ..errors import Failure
from . import headings, server_table
from .features import Input, Row, Table
from .parameters import SIZES
from .run import Run, real, way_id

DEPOTS = Input(
    "DEPOTS", "Depots", ("id", "name", *SIZES, "turnout_min"),
    "Fields small, medium and large count the vehicles. If not set: the scenario's or the server's depots, "
    "or else the region's fire stations and hospitals with an assumed fleet.",
)
CLOSURES = Input(
    "CLOSURES", "Closures", ("osm_way", "slowdown"),
    "Points, lines or polygons that block roads. A feature with an osm_way closes that whole way instead, "
    "and one with a slowdown multiplies the travel time.",
    kind=compat.TABLES,
)


def depots(run: Run) -> list[Json] | None:
    if not run.given(DEPOTS.name):
        return None
    table = Table(run, DEPOTS, "fleet_assumed")
    rows = table.some_rows()
    run.origins.update({f"depots[{i}]": row.where for i, row in enumerate(rows)})
    answer = server_table.read(run, table, rows, server_table.all_headings(run, table))
    run.warn(*answer["notes"] or [])
    read = [feature["properties"] for feature in answer["features"]]
    if len(read) != len(rows):
        raise Failure(f"{table.title}: only {len(read)} of the {len(rows)} features are depots. Remove the others.")

    missing = " or ".join(size for size in SIZES if not any(depot[size] for depot in read))
    if all(depot["fleet_assumed"] for depot in read):
        run.warn(f"{table.title} has no field small, medium or large, so one vehicle of each size is assumed")
    elif missing:
        run.warn(f"{table.title} has no {missing} vehicles")
    return [_depot(row, properties) for row, properties in zip(rows, read)]


def _depot(row: Row, properties: Json) -> Json:
    return {
        "id": properties["id"], "name": properties["name"] or "", "location": row.location(),
        "vehicles": {size: properties[size] for size in SIZES}, "turnout_min": properties["turnout_min"],
        "fleet_assumed": properties["fleet_assumed"] or row.text("fleet_assumed").lower() in ("true", "1"),
    }


def places(run: Run, source: Input, member: str) -> list[Json] | None:
    """Member is the list's name in the request."""
    if not run.given(source.name):
        return None
    table = Table(run, source)
    table.tell_fields()
    rows = table.some_rows()
    run.origins.update({f"{member}[{i}]": row.where for i, row in enumerate(rows)})
    found = [{"id": key, "name": row.text("name"), "location": row.location()} for row, key in zip(rows, _ids(rows))]
    if "weight" in table.fields:
        _add_weights(run, table, rows, found)
    return found


def _ids(rows: list[Row]) -> list[str]:
    """As on the command line, a missing id is the name, or else the position."""
    taken: dict[str, Row] = {}
    for row in rows:
        key = row.text("id")
        if key and taken.setdefault(key, row) is not row:
            raise Failure(f'{row.at("id")}: "{key}" is also the id of feature {taken[key].feature.id()}.')
    ids = []
    for position, row in enumerate(rows, 1):
        key = row.text("id") or row.text("name") or str(position)
        while taken.setdefault(key, row) is not row:
            key = f"{key} ({position})"
        ids.append(key)
    return ids


def _add_weights(run: Run, table: Table, rows: list[Row], found: list[Json]) -> None:
    if "weight" not in table.picked:
        # The server refuses a heading with the wrong unit, such as "population (thousands)".
        field = table.fields["weight"]
        server_table.read(run, table, rows[:1], {headings.uncut(field, run.schema["columns"]["weight"]): field})
    for row, place in zip(rows, found):
        if row.value("weight") is not None:
            place["weight"] = real(row.value("weight"), row.at("weight"))
    nulls = sum("weight" not in place for place in found)
    if nulls:
        run.warn(f"{table.title}: the weight of {nulls} of the {len(found)} features is NULL, and counts as 1")


def closures(run: Run, first: int) -> list[Json]:
    """First is how many closures come before these in the request."""
    if not run.given(CLOSURES.name):
        return []
    table = Table(run, CLOSURES, "name")
    table.tell_fields()
    found: list[Json] = []
    for row in table.rows():
        closure: Json = {"name": row.text("name")}
        if row.value("osm_way") is not None:
            closure["osm_way"] = way_id(row.value("osm_way"), row.at("osm_way"))
        else:
            closure["geometry"] = json.loads(row.geometry().asJson(9))
        if row.value("slowdown") is not None:
            closure["slowdown"] = real(row.value("slowdown"), row.at("slowdown"))
        run.origins[f"closures[{first + len(found)}]"] = row.where
        found.append(closure)
    if not found:
        run.warn(f"{table.title} has no features, so it closes no road")
    return found
