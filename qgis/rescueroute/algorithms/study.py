"""What coverage, siting and readiness share: districts, a population raster, the report and what is assumed."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterRasterLayer

from .. import compat, styles
from ..client import Json
from ..errors import Failure
from ..language import tr
from . import layers
from .base import Request
from .features import Input, Table
from .outputs import FileOutput, Output
from .parameters import Parameter, explained
from .run import Run

DISTRICTS = Input(
    "DISTRICTS", tr("Districts"), ("name",), tr("Polygons with a name, to have the figures by district."),
    kind=compat.POLYGONS,
)
_BY_DISTRICT = Output("BY_DISTRICT", tr("Figures by district"), compat.POLYGONS, "districts", optional=True)
_REPORT = FileOutput("REPORT", tr("Report to print"), "html")
OUTPUTS = (_BY_DISTRICT, _REPORT)
_MEBIBYTE = 1 << 20


def raster_parameter() -> Parameter:
    return explained(
        QgsProcessingParameterRasterLayer("POPULATION", tr("Population raster"), optional=True),
        tr("A GeoTIFF of people per cell, as WorldPop and GHSL publish, in place of the places."),
    )


def demand(run: Run, source: Input, member: str) -> list[Json] | None:
    """Returns the places of the layer or of the raster, whichever is given."""
    if not run.given("POPULATION"):
        return layers.places(run, source, member)
    if run.given(source.name):
        raise Failure(tr('Give only one of "{}" and "{}".', source.label, run.label("POPULATION")))
    raster = run.algorithm.parameterAsRasterLayer(run.values, "POPULATION", run.context)
    if raster is None:
        raise Failure(run.algorithm.invalidRasterError(run.values, "POPULATION"))
    path, most = Path(raster.source()), run.info["limits"]["body_bytes"]
    if not path.is_file():
        raise Failure(tr("The raster {} is not a file. Export it as a GeoTIFF.", raster.name()))
    if path.stat().st_size > most:
        raise Failure(tr(
            "The raster {} is larger than the {:g} MiB that a request may hold. Clip it to the region, "
            "or warp it to larger cells with the resampling method Sum.", path, most / _MEBIBYTE,
        ))
    answer = run.client.post("/v1/table", {"as": "places", "name": path.name}, path.read_bytes(), run.feedback)
    run.warn(*answer["notes"] or [])
    return layers.located(answer["features"])


def districts(run: Run) -> Json | None:
    if not run.given(DISTRICTS.name):
        return None
    table = Table(run, DISTRICTS)
    table.find_fields("name")
    features = [
        {"type": "Feature", "geometry": row.geojson(), "properties": {"name": row.text("name")}}
        for row in table.some_rows()
    ]
    return {"type": "FeatureCollection", "features": features}


def write_outputs(run: Run, request: Request, **query: Any) -> None:
    """Each of these has the server do the study again."""
    if run.given(DISTRICTS.name) and _BY_DISTRICT.wanted(run):
        _BY_DISTRICT.write(run, request.send(layer=_BY_DISTRICT.layer, **query), styles.districts)
    request.save(_REPORT, **query)


def tell_assumed(run: Run, assumed: Json) -> None:
    """Says it beside the figures, which it qualifies."""
    if assumed.get("population_pct"):
        run.conclude(tr("{:g} % of the population is assumed.", assumed["population_pct"]))
    if assumed.get("no_terrain_pct"):
        run.conclude(tr("{:g} % of the roads have no terrain.", assumed["no_terrain_pct"]))
