"""The algorithm rescueroute:siting."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterBoolean

from .. import compat, styles
from ..client import Json
from ..errors import Failure
from ..language import tr
from . import layers, study
from .base import Question, Request
from .features import Input
from .outputs import Output
from .parameters import SIZES, Parameter, advanced, choice, count, number, size
from .run import Run

_OBJECTIVES = {
    "coverage": tr("Most demand within the time limit"),
    "mean": tr("Least mean time"),
    "worst": tr("Least worst time"),
    "fewest": tr("Fewest depots that cover all they can"),
}
_CANDIDATES = Input("CANDIDATES", tr("Candidates"), ("id", "name"), tr("If not set: the region's settlements."))
_DEMAND = Input(
    "DEMAND", tr("Demand"), ("id", "name", "weight"), tr("If not set: the region's settlements, by population."),
)
_NEW_DEPOTS = Output("OUTPUT", tr("New depots"), compat.POINTS, "new_depots")


class Siting(Question):
    """Chooses where to add depots to those that exist.

    <b>Candidates</b> are where a depot may go, and <b>demand</b> is what it should serve, with a field weight or
    population. Both are the region's settlements unless you give layers.

    The log has the figures before and after, and how close the choice is proven to be to the best possible.
    The objective of fewest depots finds their number itself.
    """

    command = "siting"
    title = tr("Depot siting")
    outputs = (_NEW_DEPOTS, *study.OUTPUTS)

    def inputs(self) -> list[Parameter]:
        return [
            *layers.DEPOTS.parameters(), *_CANDIDATES.parameters(), *_DEMAND.parameters(), study.raster_parameter(),
            choice("OBJECTIVE", tr("Objective"), tuple(_OBJECTIVES.values()), 0), count("ADD", tr("Depots to add"), 1),
            number("MINUTES", tr("Time limit, minutes"), 15), size(), *layers.CLOSURES.parameters(),
            *study.DISTRICTS.parameters(),
            *advanced(
                number("TURNOUT_MIN", tr("New depots' turnout, minutes")),
                QgsProcessingParameterBoolean("NO_DEPOTS", tr("Start from no depots at all"), False),
            ),
        ]

    def answer(self, run: Run, request: Request) -> None:
        if run.flag("NO_DEPOTS") and run.given(layers.DEPOTS.name):
            raise Failure(tr('"{}" cannot go with a layer of depots.', run.label("NO_DEPOTS")))
        request.put("depots", layers.depots(run))
        request.put("candidates", layers.places(run, _CANDIDATES, "candidates"))
        request.put("demand", study.demand(run, _DEMAND, "demand"))
        request.put("districts", study.districts(run))
        objective = run.choice("OBJECTIVE", tuple(_OBJECTIVES))
        query = dict(
            objective=objective, add=None if objective == "fewest" else run.count("ADD"), minutes=run.number("MINUTES"),
            size=run.choice("SIZE", SIZES), turnout_min=run.number("TURNOUT_MIN"), no_depots=run.flag("NO_DEPOTS"),
        )
        result = request.send(**query)
        study.write_outputs(run, request, **query)
        _tell(run, result["siting"], len(result["features"]))
        _NEW_DEPOTS.write(run, result, styles.new_depots)


def _tell(run: Run, siting: Json, added: int) -> None:
    def change(name: str) -> str:
        values = (siting[when][name] for when in ("before", "after"))
        return " → ".join(tr("none") if value is None else f"{round(value, 1):g}" for value in values)

    run.report.fleet_assumed = siting["fleet_assumed"]
    run.conclude(tr("New depots: {}.", added))
    if siting.get("minutes"):
        run.conclude(tr("Demand within {:g} min: {} %.", siting["minutes"], change("covered_pct")))
    times = tr("Mean time: {} min. Worst time: {} min.", change("mean_min"), change("worst_min"))
    if siting["objective"] in ("mean", "worst"):
        run.conclude(times)
    else:
        run.tell(times)
    gap = siting.get("gap_pct")
    run.conclude(tr("This is optimal.") if siting["optimal"] else tr("This is within {:g} % of optimal.", gap))
    study.tell_assumed(run, siting["assumed"])
    if siting["after"]["unreached_places"]:
        run.warn(tr("the times leave out {} places that no depot reaches", siting["after"]["unreached_places"]))
    run.warn(*siting["warnings"])
