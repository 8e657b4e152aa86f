"""The algorithm rescueroute:route."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterPoint

from .. import compat, styles
from . import layers, parameters
from .base import Question, Request
from .outputs import Output
from .run import Run

_ROUTE = Output("OUTPUT", "Route", compat.LINES, "route")


class Route(Question):
    """Finds the quickest route that a vehicle of one size can really drive.

    Its speed allows for bends, grade, width and surface, and it obeys limits, turn restrictions and closures.

    If the vehicle cannot arrive, the algorithm fails and says what stops it.
    """

    command = "route"
    title = "Route"
    outputs = (_ROUTE,)

    def inputs(self) -> list[parameters.Parameter]:
        return [
            QgsProcessingParameterPoint("FROM", "Start"), QgsProcessingParameterPoint("TO", "Destination"),
            parameters.size(), *layers.CLOSURES.parameters(),
        ]

    def answer(self, run: Run, request: Request) -> None:
        ends = {name.lower(): ",".join(map(str, run.point(name) or [])) for name in ("FROM", "TO")}
        result = request.send(size=run.choice("SIZE", parameters.SIZES), **ends)
        route = result["features"][0]["properties"]
        run.conclude("{time_min:.1f} min and {length_km:.1f} km for a {size} vehicle.".format(**route))
        if route["warnings"]:
            run.warn(route["warnings"])
        _ROUTE.write(run, result, styles.route, f"Route, {route['size']}")
