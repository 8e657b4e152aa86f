"""The algorithm rescueroute:dispatch."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputNumber

from .. import compat, styles
from ..errors import Failure
from ..language import tr
from . import directions, incident, layers, plan_layers, plan_report, scenario
from .base import Question, Request
from .outputs import Output
from .parameters import SIZES, Parameter, advanced, choice, count, demand, explained, number, optional_size, text
from .run import Run, real

_SOLVERS = ("exact", "nsga2", "mogwo", "ga")
_OBJECTIVES = ("time", "unmet", "cost")

_ROUTES = Output("OUTPUT", tr("Dispatch routes"), compat.LINES, "routes")


class Dispatch(Question):
    """Plans which depots send which vehicles to a collapse, and by which roads.

    <b>Rescue</b> gets the vehicles there as early as can be. <b>Reconstruction</b> weighs time against cost and
    supplies. Fill in either or both.

    <b>Depots</b> need the fields small, medium and large: ambulances, trucks and cranes. Without depots, the region's
    fire stations and hospitals stand in, with an assumed fleet. <b>Closures</b> are points, lines or polygons.
    Any CRS will do.

    A shortfall is a result, not a failure: the plan sends what can arrive, and marks where the rest is stopped.

    <b>Portals to use</b> says by which ends the site can be reached, and <b>Site road</b> is a way in that the map
    lacks. <b>Vehicles that have left</b> stay in a new plan. <b>Several sites</b> share one fleet.

    To see other reconstruction plans, write the table of them, and run again with a plan's number (under Advanced).
    """

    command = "dispatch"
    title = tr("Dispatch")
    outputs = (
        _ROUTES, plan_layers.MARKS, plan_layers.PORTALS, directions.DISPATCH_STEPS, directions.ORDER, directions.GPX,
        plan_layers.FRONT,
    )

    def inputs(self) -> list[Parameter]:
        return [
            *incident.site_parameters(), *layers.DEPOTS.parameters(), *layers.CLOSURES.parameters(),
            *scenario.rescue_parameters(), *demand("reconstruction", tr("Reconstruction")),
            number("SUPPLIES_M3", tr("Reconstruction: supplies, m³")), *incident.more_parameters(),
            *advanced(
                number("LATE_PENALTY_MIN", tr("Rescue: penalty if late, minutes")),
                number("MAX_SURPLUS_M3", tr("Reconstruction: most surplus, m³")),
                explained(
                    text("WEIGHTS", tr("Weights: time,supplies,cost")), tr("For the reconstruction, such as 2,1,1."),
                ),
                count("PLAN", tr("Reconstruction: plan number")),
                choice("SOLVER", tr("Reconstruction: solver"), _SOLVERS),
                explained(
                    text("GPX_DEPOT", tr("GPX: id or name of the depot")),
                    tr("With a depot or a size, the GPX has the steps and hazards. Otherwise it has only the tracks."),
                ),
                optional_size("GPX_SIZE", tr("GPX: vehicle size")),
            ),
        ]

    def initAlgorithm(self, configuration: object = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputNumber("LAST_ARRIVAL_MIN", tr("Last arrival of the rescue, minutes")))
        self.addOutput(QgsProcessingOutputNumber("ON_TIME_PCT", tr("Chance that the rescue is on time, %")))
        self.addOutput(QgsProcessingOutputNumber("SHORTFALL", tr("Vehicles that are missing")))

    def answer(self, run: Run, request: Request) -> None:
        request.put("depots", layers.depots(run))
        scenario.put_rescue(run, request.body)
        request.put("rescue.late_penalty_min", run.number("LATE_PENALTY_MIN"))
        _put_reconstruction(run, request)
        incident.put(run, request.body)

        result = request.send(details=True)
        request.save(directions.GPX, depot=run.text("GPX_DEPOT") or None, size=run.choice("GPX_SIZE", SIZES))
        request.save(directions.ORDER)
        plan = result["plan"]
        plan_report.tell(run, result)
        run.report.zoom = True
        run.results.update(plan_report.figures(plan))
        _ROUTES.write(run, result, styles.dispatch, plan_report.title(plan))
        plan_layers.MARKS.write(run, {**result, "features": plan_layers.marks(plan, result["features"])}, styles.marks)
        plan_layers.PORTALS.write(run, {**result, "features": plan_layers.portals(plan)}, styles.portals)
        plan_layers.FRONT.write(run, {**result, "features": plan_layers.front(plan)})
        directions.DISPATCH_STEPS.write(run, directions.steps(result))


def _put_reconstruction(run: Run, request: Request) -> None:
    scenario.put_demand(run, request.body, "reconstruction")
    request.put("reconstruction.supplies_m3", run.number("SUPPLIES_M3"))
    request.put("reconstruction.max_surplus_m3", run.number("MAX_SURPLUS_M3"))
    request.put("reconstruction.plan", run.count("PLAN"))
    request.put("reconstruction.solver", run.choice("SOLVER", _SOLVERS))
    weights = [real(word, run.label("WEIGHTS")) for word in run.words("WEIGHTS")]
    if len(weights) == len(_OBJECTIVES):
        request.put("reconstruction.weights", dict(zip(_OBJECTIVES, weights)))
    elif weights:
        raise Failure(tr("{}: give three numbers.", run.label("WEIGHTS")))
