"""The algorithm rescueroute:coverage."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsProcessingParameterExtent

from .. import compat, styles
from ..client import Json
from . import layers
from .base import Question, Request
from .features import Input
from .outputs import Output
from .parameters import SIZES, Parameter, advanced, size, text
from .run import WGS84, Run

_POINTS = Input(
    "POINTS", "Places to serve", ("id", "name", "weight"), "If not set: the region's settlements, by population.",
)
_AREAS = Output("OUTPUT", "Coverage areas", compat.POLYGONS, "areas")
_PLACES = Output("PLACES", "Coverage of places", compat.POINTS, "places", optional=True)
_ROADS = Output("ROADS", "Coverage of roads", compat.LINES, "roads", optional=True, by_default=False)


class Coverage(Question):
    """Maps how soon a vehicle of one size gets anywhere from the nearest depot.

    <b>Areas</b> are nested bands that follow the valleys. <b>Places</b> and <b>roads</b> also have the time from the
    second nearest depot, for when the first is busy. The log has the share of road and population in each band.

    A province has millions of roads: limit that layer to an extent (under Advanced).
    """

    command = "coverage"
    title = "Coverage"
    outputs = (_AREAS, _PLACES, _ROADS)

    def inputs(self) -> list[Parameter]:
        return [
            *layers.DEPOTS.parameters(), size(), text("MINUTES", "Bands, minutes", "10,20,30"),
            *_POINTS.parameters(), *layers.CLOSURES.parameters(),
            *advanced(QgsProcessingParameterExtent("EXTENT", "Extent of the roads layer", optional=True)),
        ]

    def answer(self, run: Run, request: Request) -> None:
        request.put("depots", layers.depots(run))
        request.put("points", layers.places(run, _POINTS, "points"))
        send = partial(request.send, size=run.choice("SIZE", SIZES), minutes=",".join(run.words("MINUTES")))
        # All are fetched before any is written, so that a failure leaves no half result.
        found = [(_AREAS, styles.coverage_areas, send(layer=_AREAS.layer))]
        if _PLACES.wanted(run):
            found.append((_PLACES, styles.coverage_places, send(layer=_PLACES.layer)))
        if _ROADS.wanted(run):
            found.append((_ROADS, styles.coverage_roads, send(layer=_ROADS.layer, bbox=self._bbox(run))))

        summary = found[0][2]["summary"]
        _tell(run, summary)
        run.report.fleet_assumed = _fleet_assumed(run, request)
        minutes = [band["minutes"] for band in summary["bands"]]
        for output, style, result in found:
            output.write(run, result, partial(style, minutes=minutes), f"{output.label}, {summary['size']}")

    def _bbox(self, run: Run) -> str | None:
        if not run.given("EXTENT"):
            return None
        box = self.parameterAsExtent(run.values, "EXTENT", run.context, WGS84)
        return f"{box.xMinimum()},{box.yMinimum()},{box.xMaximum()},{box.yMaximum()}"


def _tell(run: Run, summary: Json) -> None:
    *nearer, last = summary["bands"]
    for band in nearer:
        run.tell(f"Within {band['minutes']:g} min: {_shares(band)}.")
    run.conclude(f"Within {last['minutes']:g} min: {_shares(last)}.")
    run.tell(f"Later: {_shares(summary['beyond'])}.")
    run.tell(f"Not reached: {_shares(summary['unreached'])}.")
    if summary["unreached"]["places"]:
        run.warn(f"no depot reaches {summary['unreached']['places']} of the {summary['total']['places']} places")
    if summary["places_without_population"]:
        run.tell(f"Places with no population or weight: {summary['places_without_population']}.")
    run.warn(*summary["warnings"])


def _fleet_assumed(run: Run, request: Request) -> bool:
    depots = request.body.get("depots")
    if depots is None:
        depots = [feature["properties"] for feature in run.client.get("/v1/depots", run.feedback)["features"]]
    return any(depot.get("fleet_assumed") for depot in depots)


def _shares(share: Json) -> str:
    names = {"road_pct": "roads", "places_pct": "places", "population_pct": "demand"}
    return ", ".join(f"{share[key]:.1f} % of the {name}" for key, name in names.items() if share[key] is not None)
