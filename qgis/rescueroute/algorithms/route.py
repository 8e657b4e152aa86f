"""The algorithm rescueroute:route."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterPoint

from .. import compat, styles
from ..language import SIZE_NAMES, tr
from . import directions, layers, parameters
from .base import Question, Request
from .outputs import Output
from .run import Run

_ROUTE = Output("OUTPUT", tr("Route"), compat.LINES, "route")


class Route(Question):
    """Finds the quickest route that a vehicle of one size can really drive.

    Its speed allows for bends, grade, width and surface, and it obeys limits, turn restrictions and closures.

    If the vehicle cannot arrive, the algorithm fails and says what stops it.
    """

    command = "route"
    title = tr("Route")
    outputs = (_ROUTE, directions.ROUTE_STEPS, directions.ORDER, directions.GPX)

    def inputs(self) -> list[parameters.Parameter]:
        return [
            QgsProcessingParameterPoint("FROM", tr("Start")), QgsProcessingParameterPoint("TO", tr("Destination")),
            parameters.size(), *layers.CLOSURES.parameters(),
        ]

    def answer(self, run: Run, request: Request) -> None:
        ends = {name.lower(): ",".join(map(str, run.point(name) or [])) for name in ("FROM", "TO")}
        size = run.choice("SIZE", parameters.SIZES)
        result = request.send(size=size, details=directions.ROUTE_STEPS.wanted(run), **ends)
        for file in (directions.ORDER, directions.GPX):
            request.save(file, size=size, **ends)
        route = result["features"][0]["properties"]
        name = SIZE_NAMES[route["size"]]
        run.conclude(tr("{:.1f} min and {:.1f} km for a {} vehicle.", route["time_min"], route["length_km"], name))
        run.conclude(tr("It is likely to take {:.1f} to {:.1f} min.", route["time_p10_min"], route["time_p90_min"]))
        if route["warnings"]:
            run.warn(route["warnings"])
        run.report.zoom = True
        _ROUTE.write(run, result, styles.route, f"{_ROUTE.label}, {name}")
        if directions.ROUTE_STEPS.wanted(run):
            directions.ROUTE_STEPS.write(run, directions.steps(result))
