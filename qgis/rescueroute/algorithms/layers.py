"""Reads depots, places and closures from the user's layers."""

from __future__ import annotations

from .. import compat
from ..client import Json
from ..language import tr
from . import server_table
from .features import Input, Row, Table
from .parameters import SIZES, size_names
from .run import Run

DEPOTS = Input(
    "DEPOTS", tr("Depots"), ("id", "name", *SIZES, "turnout_min", "phone", "available"),
    tr("Fields small, medium and large count the vehicles. If not set: the scenario's or the server's depots, "
       "or else the region's fire stations and hospitals with an assumed fleet."),
    takes_columns=True,
)
CLOSURES = Input(
    "CLOSURES", tr("Closures"), ("osm_way", "slowdown", "name"),
    tr("Points, lines or polygons that block roads. A feature with an osm_way closes that whole way instead, "
       "and one with a slowdown multiplies the travel time."),
    kind=compat.TABLES,
)


def depots(run: Run, source: Input = DEPOTS, member: str = "depots") -> list[Json] | None:
    """Member is the list's name in the request."""
    if not run.given(source.name):
        return None
    table = Table(run, source)
    found = _points(run, table, "depots", member)
    for depot in found:
        depot["vehicles"] = {size: depot.pop(size) for size in SIZES}
    missing = [size for size in SIZES if not any(depot["vehicles"][size] for depot in found)]
    if missing:
        run.warn(tr("{} has no vehicles of these sizes: {}", table.title, size_names(missing)))
    return found


def places(run: Run, source: Input, member: str) -> list[Json] | None:
    return _points(run, Table(run, source), "places", member) if run.given(source.name) else None


def located(features: list[Json]) -> list[Json]:
    """Turns the points that the server has read into a list for a request."""
    return [{**feature["properties"], "location": feature["geometry"]["coordinates"]} for feature in features]


def _points(run: Run, table: Table, kind: str, member: str) -> list[Json]:
    rows = table.some_rows()
    features = server_table.read(run, table, kind, [(r, {"type": "Point", "coordinates": r.location()}) for r in rows])
    _note_origins(run, table, rows, features, member)
    return located(features)


def closures(run: Run, first: int) -> list[Json]:
    """First is how many closures come before these in the request."""
    if not run.given(CLOSURES.name):
        return []
    table = Table(run, CLOSURES)
    rows = list(table.rows())
    if not rows:
        run.warn(tr("{} has no features, so it closes no road", table.title))
        return []
    shaped = [(row, row.geojson() if row.has_geometry() else None) for row in rows]
    features = server_table.read(run, table, "closures", shaped)
    _note_origins(run, table, rows, features, "closures", first)
    return [{**f["properties"], "geometry": f["geometry"]} if f["geometry"] else f["properties"] for f in features]


def _note_origins(run: Run, table: Table, rows: list[Row], features: list[Json], member: str, first: int = 0) -> None:
    """Rows and features do not pair up if the server has merged or skipped rows, as with a row for each vehicle."""
    for i, feature in enumerate(features):
        where = rows[i].where if len(rows) == len(features) else table.title
        name = feature["properties"].get("name") or feature["properties"].get("id")
        run.origins[f"{member}[{first + i}]"] = f"{where} ({name})" if name else where
