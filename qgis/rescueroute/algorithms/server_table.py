"""Has the server read a layer as a table of depots, so that it is read as on the command line."""

from __future__ import annotations

import math
from typing import Any

from .. import compat
from ..client import Json
from ..errors import Refusal
from . import headings
from .features import Row, Table
from .run import Run

# The geometry gives the position, whatever the fields say. The plugin reads fleet_assumed, and fid is GeoPackage's own.
_NEVER_SENT = ("lon", "lat", "fleet_assumed", "fid")


def all_headings(run: Run, table: Table) -> dict[str, str]:
    """Returns the field behind each heading. A field that the user picked is headed by its role."""
    known = [name for column, aliases in run.schema["columns"].items() for name in (column, *aliases)]
    fields = dict(table.picked)
    for field in table.names:
        heading = headings.uncut(field, known)
        replaced = any(headings.spells(heading, name) for name in (*table.picked, *_NEVER_SENT))
        if not replaced and field not in table.picked.values():
            fields[field if heading in table.names else heading] = field
    return fields


def read(run: Run, table: Table, rows: list[Row], fields: dict[str, str]) -> Json:
    """Returns the depots and the server's notes. Fields gives the field to send under each heading."""
    body = {"type": "FeatureCollection", "features": [_feature(row, fields) for row in rows]}
    try:
        return run.client.post("/v1/depots", {"name": table.title}, body, run.feedback)
    except Refusal as refusal:
        if all(row.feature.id() == position for position, row in enumerate(rows, 1)):
            raise
        raise Refusal(f"{refusal} (Features are counted from 1, in the layer's order.)") from None


def _feature(row: Row, fields: dict[str, str]) -> Json:
    lon, lat = row.location()
    properties = {heading: _cell(row.feature[field]) for heading, field in fields.items()}
    # These two outrank any field such as x or longitude, which may be out of date or in another CRS.
    properties.update(lon=lon, lat=lat)
    return {"type": "Feature", "geometry": {"type": "Point", "coordinates": [lon, lat]}, "properties": properties}


def _cell(value: Any) -> Any:
    """Returns a value that JSON can hold."""
    value = compat.plain(value)
    if isinstance(value, float) and math.isfinite(value):
        return int(value) if value.is_integer() else value
    return value if value is None or isinstance(value, (int, str)) else str(value)
