"""The algorithm rescueroute:coverage."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsProcessingParameterExtent

from .. import compat, styles
from ..client import Json
from ..language import SIZE_NAMES, tr
from . import baseline, layers, study
from .base import Question, Request
from .features import Input
from .outputs import Output
from .parameters import SIZES, Parameter, advanced, size, text
from .run import WGS84, Run

_POINTS = Input(
    "POINTS", tr("Places to serve"), ("id", "name", "weight"),
    tr("If not set: the region's settlements, by population."),
)
_AREAS = Output("OUTPUT", tr("Coverage areas"), compat.POLYGONS, "areas")
_PLACES = Output("PLACES", tr("Coverage of places"), compat.POINTS, "places", optional=True)
_ROADS = Output("ROADS", tr("Coverage of roads"), compat.LINES, "roads", optional=True, by_default=False)
_CHANGE_STYLES = {_PLACES.name: styles.changed_places, _ROADS.name: styles.changed_roads}


class Coverage(Question):
    """Maps how soon a vehicle of one size gets anywhere from the nearest depot.

    <b>Areas</b> are nested bands that follow the valleys. <b>Places</b> and <b>roads</b> also have the time from the
    second nearest depot, for when the first is busy. The log has the share of road and population in each band.

    A <b>baseline</b> is the state to compare with: other depots, no closures, or a scenario file. Places and roads
    then show what has changed.

    A province has millions of roads: limit that layer to an extent (under Advanced).
    """

    command = "coverage"
    title = tr("Coverage")
    outputs = (_AREAS, _PLACES, _ROADS, *study.OUTPUTS)

    def inputs(self) -> list[Parameter]:
        return [
            *layers.DEPOTS.parameters(), size(), text("MINUTES", tr("Bands, minutes"), "10,20,30"),
            *_POINTS.parameters(), study.raster_parameter(), *layers.CLOSURES.parameters(),
            *baseline.parameters(), *study.DISTRICTS.parameters(),
            *advanced(QgsProcessingParameterExtent("EXTENT", tr("Extent of the roads layer"), optional=True)),
        ]

    def answer(self, run: Run, request: Request) -> None:
        request.put("depots", layers.depots(run))
        request.put("points", study.demand(run, _POINTS, "points"))
        request.put("baseline", baseline.build(run, request.body))
        request.put("districts", study.districts(run))
        query = dict(size=run.choice("SIZE", SIZES), minutes=",".join(run.words("MINUTES")))
        send = partial(request.send, **query)
        # All are fetched before any is written, so that a failure leaves no half result.
        found = [(_AREAS, styles.coverage_areas, send(layer=_AREAS.layer))]
        if _PLACES.wanted(run):
            found.append((_PLACES, styles.coverage_places, send(layer=_PLACES.layer)))
        if _ROADS.wanted(run):
            found.append((_ROADS, styles.coverage_roads, send(layer=_ROADS.layer, bbox=self._bbox(run))))

        study.write_outputs(run, request, **query)

        summary, change = found[0][2]["summary"], found[0][2].get("change")
        if change:
            baseline.tell(run, change)
        _tell(run, summary)
        run.report.fleet_assumed = _fleet_assumed(run, request)
        minutes = [band["minutes"] for band in summary["bands"]]
        for output, style, result in found:
            shown = _CHANGE_STYLES.get(output.name) if change else None
            title = f"{output.label}, {SIZE_NAMES[summary['size']]}"
            output.write(run, result, shown or partial(style, minutes=minutes), title)

    def _bbox(self, run: Run) -> str | None:
        if not run.given("EXTENT"):
            return None
        box = self.parameterAsExtent(run.values, "EXTENT", run.context, WGS84)
        return f"{box.xMinimum()},{box.yMinimum()},{box.xMaximum()},{box.yMaximum()}"


def _tell(run: Run, summary: Json) -> None:
    *nearer, last = summary["bands"]
    for band in nearer:
        run.tell(tr("Within {:g} min: {}.", band["minutes"], _shares(band)))
    run.conclude(tr("Within {:g} min: {}.", last["minutes"], _shares(last)))
    study.tell_assumed(run, summary["assumed"])
    run.tell(tr("Later: {}.", _shares(summary["beyond"])))
    run.tell(tr("Not reached: {}.", _shares(summary["unreached"])))
    if summary["unreached"]["places"]:
        run.warn(tr("no depot reaches {} of the {} places", summary["unreached"]["places"], summary["total"]["places"]))
    if summary["places_without_population"]:
        run.tell(tr("Places with no population or weight: {}.", summary["places_without_population"]))
    run.warn(*summary["warnings"])


def _fleet_assumed(run: Run, request: Request) -> bool:
    depots = request.body.get("depots")
    if depots is None:
        depots = [feature["properties"] for feature in run.client.get("/v1/depots", run.feedback)["features"]]
    return any(depot.get("fleet_assumed") for depot in depots)


def _shares(share: Json) -> str:
    names = {"road_pct": tr("roads"), "places_pct": tr("places"), "population_pct": tr("demand")}
    return ", ".join(tr("{:.1f} % of the {}", share[k], name) for k, name in names.items() if share[k] is not None)
