"""What a driver takes along: the steps of each route, the order, and a track for a navigator."""

from __future__ import annotations

from .. import compat
from ..client import Json
from ..language import tr
from .outputs import FileOutput, Output

_OF_DISPATCH = dict(stage=int, incident=str, depot=str, depot_name=str, under_way=bool)
_OF_ROUTE = dict(
    size=str, step=int, text=str, warnings=str, along_m=float, distance_m=float, time_min=float,
    type=str, modifier=str, exit=int, name=str, ref=str, lon=float, lat=float,
)

ROUTE_STEPS = Output("STEPS", tr("Steps"), compat.TABLES, own_fields=_OF_ROUTE, optional=True)
DISPATCH_STEPS = Output("STEPS", tr("Steps"), compat.TABLES, own_fields={**_OF_DISPATCH, **_OF_ROUTE}, optional=True)
ORDER = FileOutput("ORDER", tr("Order to print"), "html", by_default=True)
GPX = FileOutput("GPX", tr("GPX for a navigator"), "gpx")


def steps(result: Json) -> Json:
    """Returns a row for each step of each route. The result must have its details."""
    rows = [
        {"properties": {
            **route["properties"], **step, "step": number, "lon": step["location"][0], "lat": step["location"][1],
            "warnings": "; ".join(warning["text"] for warning in step["warnings"] or []),
        }}
        for route, details in zip(result["features"], result["details"])
        for number, step in enumerate(details["steps"], 1)
    ]
    return {**result, "features": rows}
