"""Has the server read a layer as a table, so that it is read as on the command line."""

from __future__ import annotations

import math
from typing import Any

from .. import compat
from ..client import Json
from ..errors import Refusal
from ..language import tr
from .features import Row, Table
from .run import Run

_GEOPACKAGE_KEY = "fid"
_SAMPLE_ROWS = 1000


def read(run: Run, table: Table, kind: str, rows: list[tuple[Row, Json | None]]) -> list[Json]:
    """Returns the features of kind depots, places or closures. Each row comes with its GeoJSON geometry."""
    unwanted = (_GEOPACKAGE_KEY, *table.picked)  # a picked field replaces the one that is named like its role
    fields = [name for name in table.names if name.lower() not in unwanted or name in table.picked.values()]
    if kind == "places" and len(rows) > _SAMPLE_ROWS:
        # With all its fields, a long layer could be more than a request may hold.
        sample = _post(run, table, kind, rows[:_SAMPLE_ROWS], fields)
        fields = [fields[heading["number"] - 1] for heading in sample["reading"]["headings"] if heading["role"]]
    answer = _post(run, table, kind, rows, fields)
    table.tell_fields([(h["role"], h["heading"]) for h in answer["reading"]["headings"] or [] if h["role"]])
    run.warn(*answer["notes"] or [])
    return list(answer["features"] or [])


def _post(run: Run, table: Table, kind: str, rows: list[tuple[Row, Json | None]], fields: list[str]) -> Json:
    features = [
        {"type": "Feature", "geometry": geometry, "properties": {name: _cell(row.feature[name]) for name in fields}}
        for row, geometry in rows
    ]
    # A field is named by its number, since its name may have a comma.
    columns = [f"{role}=#{fields.index(name) + 1}" for role, name in table.picked.items()]
    query = {"as": kind, "name": table.title, "columns": ",".join(columns + table.more_columns) or None}
    try:
        return run.client.post("/v1/table", query, {"type": "FeatureCollection", "features": features}, run.feedback)
    except Refusal as refusal:
        if all(row.feature.id() == position for position, (row, _) in enumerate(rows, 1)):
            raise
        raise Refusal(tr("{} (Features are counted from 1, in the layer's order.)", refusal)) from None


def _cell(value: Any) -> Any:
    """Returns a value that JSON can hold."""
    value = compat.plain(value)
    if isinstance(value, float) and math.isfinite(value):
        return int(value) if value.is_integer() else value
    return value if value is None or isinstance(value, (int, str)) else str(value)
