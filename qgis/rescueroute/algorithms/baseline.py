"""The state that a coverage is compared with."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsProcessingParameterBoolean, QgsProcessingParameterFile

from ..client import Json
from ..language import tr
from . import layers, scenario
from .parameters import JSON_FILES, Parameter, advanced, explained
from .run import Run

_DEPOTS = replace(
    layers.DEPOTS, name="BASELINE_DEPOTS", label=tr("Baseline depots"), help=tr("The depots to compare with."),
)


def parameters() -> list[Parameter]:
    file = QgsProcessingParameterFile("BASELINE", tr("Baseline scenario file"), optional=True, fileFilter=JSON_FILES)
    return [
        *_DEPOTS.parameters(),
        QgsProcessingParameterBoolean("BASELINE_NO_CLOSURES", tr("Compare with a baseline without closures"), False),
        *advanced(explained(file, tr("If it has no depots or no calibration, it takes those of this run."))),
    ]


def build(run: Run, body: Json) -> Json | None:
    """Returns the baseline's scenario, which without a file is the request's own but for what the user changes."""
    if not (run.given("BASELINE") or run.given(_DEPOTS.name) or run.flag("BASELINE_NO_CLOSURES")):
        return None
    if run.given("BASELINE"):
        shared = {name: body[name] for name in ("depots", "calibration") if name in body}
        baseline = {**shared, **scenario.read(run.text("BASELINE"))}
    else:
        baseline = {name: value for name, value in body.items() if name in run.schema["conditions"]}
    scenario.put(baseline, "depots", layers.depots(run, _DEPOTS, "baseline.depots"))
    if run.flag("BASELINE_NO_CLOSURES"):
        baseline["closures"] = []
    return baseline


def tell(run: Run, change: Json) -> None:
    quicker, slower, reached, lost = (change[k]["places"] for k in ("quicker", "slower", "newly_reached", "cut_off"))
    run.conclude(tr("Against the baseline, {} places are reached sooner and {} later.", quicker, slower))
    if reached:
        run.conclude(tr("Places that are newly reached: {}.", reached))
    if lost:
        run.alarm(tr("Places that are cut off: {}.", lost))
