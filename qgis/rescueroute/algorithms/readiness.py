"""The algorithm rescueroute:readiness."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterBoolean

from .. import compat, styles
from . import layers, scenario
from .base import Question, Request
from .features import Input
from .outputs import Output
from .parameters import Parameter, advanced, number
from .run import Run

_SITES = Input("SITES", "Sites", ("id", "name"), "If not set: every road tunnel in the region.")
_READINESS = Output("OUTPUT", "Readiness", compat.POINTS, "readiness")
_FAILED_STATUSES = {"no_road": "No road", "shortfall": "SHORTFALL", "late": "LATE"}


class Readiness(Question):
    """Checks how the rescue would go in every tunnel of the region, or at your own sites.

    Each site gets its last arrival, its shortfall and a status: on_time, late, shortfall or no_road. The worst has
    rank 1.

    A site's <b>critical road</b> is the one whose loss would delay the rescue most, or cut it off. Finding it is
    most of the work.
    """

    command = "readiness"
    title = "Tunnel readiness"
    outputs = (_READINESS,)

    def inputs(self) -> list[Parameter]:
        return [
            *layers.DEPOTS.parameters(), *_SITES.parameters(), *layers.CLOSURES.parameters(),
            *scenario.rescue_parameters(), QgsProcessingParameterBoolean("CRITICAL", "Find the critical roads", True),
            *advanced(number("MIN_LENGTH_M", "Shortest tunnel to check, m")),
        ]

    def answer(self, run: Run, request: Request) -> None:
        request.put("depots", layers.depots(run))
        request.put("sites", layers.places(run, _SITES, "sites"))
        scenario.put_rescue(run, request.body, needed=True)
        result = request.send(critical=run.flag("CRITICAL"), min_length_m=run.number("MIN_LENGTH_M"))
        summary = result["readiness"]
        run.report.fleet_assumed = summary["fleet_assumed"]
        verdict = "On time" if summary.get("deadline_min") else "Demand met (no deadline is set)"
        run.conclude(f"{verdict} at {summary['on_time']} of the {summary['sites']} sites.")
        for status, label in _FAILED_STATUSES.items():
            if summary[status]:
                run.alarm(f"{label} at {summary[status]} of the {summary['sites']} sites.")
        run.warn(*summary["warnings"])
        title = "Readiness (assumed fleet)" if summary["fleet_assumed"] else ""
        _READINESS.write(run, result, styles.readiness, title)
