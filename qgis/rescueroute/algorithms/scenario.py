"""Builds the scenario of a request: a file or the server's own, with the parameters laid over it."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterFile, QgsProcessingParameterMatrix

from .. import compat
from ..client import Json
from ..errors import Failure
from ..language import tr
from . import layers
from .parameters import JSON_FILES, SIZES, Parameter, advanced, choice, demand, explained, number, text
from .run import Run, real, way_id

_SPEED_MODELS = ("terrain", "paper")
_DIMENSIONS = ("length_m", "width_m", "height_m", "weight_t", "axle_t")


def parameters() -> list[Parameter]:
    calibration = explained(
        QgsProcessingParameterFile("CALIBRATION", tr("Calibration file"), optional=True, fileFilter=JSON_FILES),
        tr("A file from Calibrate, which corrects the times and their ranges."),
    )
    return [calibration] + advanced(
        explained(
            QgsProcessingParameterFile("SCENARIO", tr("Scenario file"), optional=True, fileFilter=JSON_FILES),
            tr("What is set in this dialog replaces the file's value; closures and open ways are added to the file's."),
        ),
        explained(
            QgsProcessingParameterMatrix(
                "VEHICLES", tr("Vehicle dimensions"), len(SIZES), False, ["size", *_DIMENSIONS], optional=True,
                defaultValue=[cell for size in SIZES for cell in [size] + [""] * len(_DIMENSIONS)],
            ),
            tr("An empty cell keeps the usual value."),
        ),
        explained(
            text("DATE", tr("Date, as 2027-01-15T08:00")), tr("Local time, for seasonal roads. If not set: now."),
        ),
        choice("SPEED_MODEL", tr("Speed model"), _SPEED_MODELS),
        text("CLOSED_WAYS", tr("Ids of OSM ways to close")),
        text("OPEN_WAYS", tr("Ids of OSM ways to open")),
    )


def rescue_parameters() -> list[Parameter]:
    return [*demand("rescue", tr("Rescue")), number("DEADLINE_MIN", tr("Rescue: deadline, minutes"))]


def build(run: Run, served: Json | None) -> Json:
    """Served is the server's own scenario. A POST would replace it, and so silently lift its closures."""
    if run.given("SCENARIO"):
        scenario = read(run.text("SCENARIO"))
    else:
        scenario = {name: value for name, value in (served or {}).items() if name in run.schema["conditions"]}
        if scenario.get("closures"):
            run.tell(tr("The server's own closures apply too: {}.", len(scenario["closures"])))
    if run.given("CALIBRATION"):
        scenario["calibration"] = read(run.text("CALIBRATION"))
    put(scenario, "date", run.text("DATE") or None)
    put(scenario, "speed_model", run.choice("SPEED_MODEL", _SPEED_MODELS))
    _put_vehicles(run, scenario)
    _extend(scenario, "closures", [{"osm_way": way} for way in _ways(run, "CLOSED_WAYS")])
    _extend(scenario, "closures", layers.closures(run, len(scenario["closures"])))
    _extend(scenario, "open_ways", _ways(run, "OPEN_WAYS"))
    return scenario


def put(scenario: Json, path: str, value: Any) -> None:
    """Sets a member such as rescue.demand.small, unless the value is None."""
    if value is None:
        return
    *parents, last = path.split(".")
    for name in parents:
        if scenario.get(name) is None:
            scenario[name] = {}
        scenario = scenario[name]
        if not isinstance(scenario, dict):
            raise Failure(tr("In the scenario file, {} must be an object.", name))
    scenario[last] = value


def put_demand(run: Run, scenario: Json, stage: str) -> None:
    for size in SIZES:
        put(scenario, f"{stage}.demand.{size}", run.count(f"{stage.upper()}_{size.upper()}"))


def put_rescue(run: Run, scenario: Json) -> None:
    put_demand(run, scenario, "rescue")
    put(scenario, "rescue.deadline_min", run.number("DEADLINE_MIN"))


def assume_rescue(run: Run, site: Json, needed: bool = False) -> None:
    """Gives a demand to a rescue that has none. A site needs a rescue unless it has a reconstruction."""
    rescue = site.get("rescue")
    if rescue is None:
        lacking = needed or site.get("reconstruction") is None
    else:
        lacking = isinstance(rescue, dict) and "demand" not in rescue
    if lacking:
        run.warn(tr("no rescue demand is set, so it is one vehicle of each size"))
        put(site, "rescue.demand", dict.fromkeys(SIZES, 1))


def _extend(scenario: Json, name: str, more: list[Any]) -> None:
    earlier = [] if scenario.get(name) is None else scenario[name]
    if not isinstance(earlier, list):
        raise Failure(tr("In the scenario file, {} must be a list.", name))
    scenario[name] = earlier + more


def _ways(run: Run, name: str) -> list[int]:
    return [way_id(word, run.label(name)) for word in run.words(name)]


def _put_vehicles(run: Run, scenario: Json) -> None:
    matrix = run.algorithm.parameterAsMatrix(run.values, "VEHICLES", run.context) if run.given("VEHICLES") else []
    cells = ["" if compat.plain(cell) is None else str(cell).strip() for cell in matrix]
    width = 1 + len(_DIMENSIONS)
    for start in range(0, len(cells), width):
        size, *values = cells[start:start + width]
        if (size or any(values)) and (size not in SIZES or len(values) < len(_DIMENSIONS)):
            columns = ", ".join(_DIMENSIONS)
            raise Failure(tr("{}: a row is small, medium or large, then {}.", run.label("VEHICLES"), columns))
        for name, value in zip(_DIMENSIONS, values):
            if value:
                put(scenario, f"vehicles.{size}.{name}", real(value, f"{run.label('VEHICLES')}, {size}, {name}"))


def read(path: str) -> Json:
    """The server checks the fields. This only makes sure that it sees all of them."""
    try:
        scenario = json.loads(Path(path).read_bytes(), object_pairs_hook=_without_repeats)
    except OSError as error:
        raise Failure(tr("The file {} cannot be read: {}.", path, error.strerror)) from None
    except UnicodeError:
        raise Failure(tr("The file {} is not in UTF-8 or UTF-16. Save it as UTF-8.", path)) from None
    except (ValueError, RecursionError) as error:
        raise Failure(tr("The file {} is not valid JSON: {}.", path, error)) from None
    if not isinstance(scenario, dict):
        raise Failure(tr("The file {} must hold a JSON object.", path))
    return scenario


def _without_repeats(members: list[tuple[str, Any]]) -> Json:
    found: Json = {}
    for name, value in members:
        if name in found:
            raise ValueError(tr('"{}" is given twice', name))
        found[name] = value
    return found
