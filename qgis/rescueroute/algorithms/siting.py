"""The algorithm rescueroute:siting."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterBoolean

from .. import compat, styles
from ..client import Json
from ..errors import Failure
from . import layers
from .base import Question, Request
from .features import Input
from .outputs import Output
from .parameters import SIZES, Parameter, advanced, choice, count, number, size
from .run import Run

_OBJECTIVES = {
    "coverage": "Most demand within the time limit",
    "mean": "Least mean time",
    "worst": "Least worst time",
    "fewest": "Fewest depots that cover all they can",
}
_CANDIDATES = Input("CANDIDATES", "Candidates", ("id", "name"), "If not set: the region's settlements.")
_DEMAND = Input(
    "DEMAND", "Demand", ("id", "name", "weight"), "If not set: the region's settlements, by population.",
)
_NEW_DEPOTS = Output("OUTPUT", "New depots", compat.POINTS, "new_depots")


class Siting(Question):
    """Chooses where to add depots to those that exist.

    <b>Candidates</b> are where a depot may go, and <b>demand</b> is what it should serve, with a field weight or
    population. Both are the region's settlements unless you give layers.

    The log has the figures before and after, and how close the choice is proven to be to the best possible.
    The objective of fewest depots finds their number itself.
    """

    command = "siting"
    title = "Depot siting"
    outputs = (_NEW_DEPOTS,)

    def inputs(self) -> list[Parameter]:
        return [
            *layers.DEPOTS.parameters(), *_CANDIDATES.parameters(), *_DEMAND.parameters(),
            choice("OBJECTIVE", "Objective", tuple(_OBJECTIVES.values()), 0), count("ADD", "Depots to add", 1),
            number("MINUTES", "Time limit, minutes", 15), size(), *layers.CLOSURES.parameters(),
            *advanced(
                number("TURNOUT_MIN", "New depots' turnout, minutes"),
                QgsProcessingParameterBoolean("NO_DEPOTS", "Start from no depots at all", False),
            ),
        ]

    def answer(self, run: Run, request: Request) -> None:
        if run.flag("NO_DEPOTS") and run.given(layers.DEPOTS.name):
            raise Failure(f'"{run.label("NO_DEPOTS")}" cannot go with a layer of depots.')
        request.put("depots", layers.depots(run))
        request.put("candidates", layers.places(run, _CANDIDATES, "candidates"))
        request.put("demand", layers.places(run, _DEMAND, "demand"))
        objective = run.choice("OBJECTIVE", tuple(_OBJECTIVES))
        result = request.send(
            objective=objective, add=None if objective == "fewest" else run.count("ADD"), minutes=run.number("MINUTES"),
            size=run.choice("SIZE", SIZES), turnout_min=run.number("TURNOUT_MIN"), no_depots=run.flag("NO_DEPOTS"),
        )
        _tell(run, result["siting"], len(result["features"]))
        _NEW_DEPOTS.write(run, result, styles.new_depots)


def _tell(run: Run, siting: Json, added: int) -> None:
    def change(name: str) -> str:
        values = (siting[when][name] for when in ("before", "after"))
        return " → ".join("none" if value is None else f"{round(value, 1):g}" for value in values)

    run.report.fleet_assumed = siting["fleet_assumed"]
    run.conclude(f"New depots: {added}.")
    if siting.get("minutes"):
        run.conclude(f"Demand within {siting['minutes']:g} min: {change('covered_pct')} %.")
    times = f"Mean time: {change('mean_min')} min. Worst time: {change('worst_min')} min."
    if siting["objective"] in ("mean", "worst"):
        run.conclude(times)
    else:
        run.tell(times)
    run.conclude("This is optimal." if siting["optimal"] else f"This is within {siting['gap_pct']:g} % of optimal.")
    if siting["after"]["unreached_places"]:
        run.warn(f"the times leave out {siting['after']['unreached_places']} places that no depot reaches")
    run.warn(*siting["warnings"])
