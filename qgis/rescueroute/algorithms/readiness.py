"""The algorithm rescueroute:readiness."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterBoolean

from .. import compat, styles
from ..language import tr
from . import layers, scenario, study
from .base import Question, Request
from .features import Input
from .outputs import Output
from .parameters import Parameter, advanced, number
from .run import Run

_SITES = Input("SITES", tr("Sites"), ("id", "name"), tr("If not set: every road tunnel in the region."))
_READINESS = Output("OUTPUT", tr("Readiness"), compat.POINTS, "readiness")
_FAILED_STATUSES = {"no_road": tr("No road"), "shortfall": tr("SHORTFALL"), "late": tr("LATE")}


class Readiness(Question):
    """Checks how the rescue would go in every tunnel of the region, or at your own sites.

    Each site gets its last arrival, its shortfall and a status: on_time, late, shortfall or no_road. The worst has
    rank 1. Minor tunnels, such as underpasses, ramps and galleries, are left out unless you ask for them.

    A site's <b>critical road</b> is the one whose loss would delay the rescue most, or cut it off. Finding it is
    most of the work.
    """

    command = "readiness"
    title = tr("Tunnel readiness")
    outputs = (_READINESS, *study.OUTPUTS)

    def inputs(self) -> list[Parameter]:
        return [
            *layers.DEPOTS.parameters(), *_SITES.parameters(), *layers.CLOSURES.parameters(),
            *scenario.rescue_parameters(), *study.DISTRICTS.parameters(),
            QgsProcessingParameterBoolean("CRITICAL", tr("Find the critical roads"), True),
            QgsProcessingParameterBoolean("MINOR", tr("Check minor tunnels too"), False),
            *advanced(number("MIN_LENGTH_M", tr("Shortest tunnel to check, m"))),
        ]

    def answer(self, run: Run, request: Request) -> None:
        request.put("depots", layers.depots(run))
        request.put("sites", layers.places(run, _SITES, "sites"))
        request.put("districts", study.districts(run))
        scenario.put_rescue(run, request.body)
        scenario.assume_rescue(run, request.body, needed=True)
        query = dict(critical=run.flag("CRITICAL"), min_length_m=run.number("MIN_LENGTH_M"), minor=run.flag("MINOR"))
        result = request.send(**query)
        study.write_outputs(run, request, **query)
        summary = result["readiness"]
        run.report.fleet_assumed = summary["fleet_assumed"]
        verdict = tr("On time") if summary.get("deadline_min") else tr("Demand met (no deadline is set)")
        run.conclude(tr("{} at {} of the {} sites.", verdict, summary["on_time"], summary["sites"]))
        if summary["minor_left_out"]:
            run.conclude(tr("Minor tunnels left out: {}.", summary["minor_left_out"]))
        study.tell_assumed(run, summary["assumed"])
        if summary["doubtful"]:
            run.warn(tr("{} of the sites that are on time may well be late", summary["doubtful"]))
        for status, label in _FAILED_STATUSES.items():
            if summary[status]:
                run.alarm(tr("{} at {} of the {} sites.", label, summary[status], summary["sites"]))
        run.warn(*summary["warnings"])
        title = tr("Readiness (assumed fleet)") if summary["fleet_assumed"] else ""
        _READINESS.write(run, result, styles.readiness, title)
