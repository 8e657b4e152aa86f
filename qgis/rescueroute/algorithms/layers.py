"""Reads depots, places and closures from the user's layers."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from typing import Any, Iterator

from qgis.core import (
    QgsCoordinateTransform, QgsCsException, QgsFeature, QgsFeatureRequest, QgsGeometry,
    QgsProcessingParameterFeatureSource, QgsProcessingParameterField,
)

from .. import compat
from ..client import Json
from ..errors import Cancelled, Failure
from .parameters import SIZES, Parameter, advanced, explained
from .run import WGS84, Run, real, way_id, whole


def _size_names(size: str, chinese: str) -> str:
    return "{0} {0}_vehicles vehicles_{0} {0}_count n_{0} num_{0} {1}型车 {1}型车辆 {1}型".format(size, chinese)


# The field names that are found by themselves, the likeliest first.
_USUAL_NAMES = {
    "id": "id depot_id site_id station_id code 编号",
    "name": "name depot_name site_name station_name depot site station label nom nombre 名称",
    "small": _size_names("small", "小"),
    "medium": _size_names("medium", "中"),
    "large": _size_names("large", "大"),
    "turnout_min": "turnout_min turnout turnout_time 出动时间",
    "weight": "weight population pop inhabitants demand 权重 人口",
    "osm_way": "osm_way",
    "slowdown": "slowdown",
    "fleet_assumed": "fleet_assumed",
}
_SHAPEFILE_NAME_LENGTH = 10


@dataclass(frozen=True)
class Input:
    """A layer parameter, with an advanced one to pick the field for each of its roles."""

    name: str
    label: str
    roles: tuple[str, ...]
    help: str
    optional: bool = True
    kind: Any = compat.SHAPES

    def parameters(self) -> list[Parameter]:
        layer = QgsProcessingParameterFeatureSource(self.name, self.label, [self.kind], optional=self.optional)
        pickers = [
            QgsProcessingParameterField(self.picker(role), f"{self.label}: {role} field", None, self.name,
                                        optional=True)
            for role in self.roles
        ]
        return [explained(layer, self.help), *advanced(*pickers)]

    def picker(self, role: str) -> str:
        return f"{self.name}_{role.upper()}_FIELD"


DEPOTS = Input(
    "DEPOTS", "Depots", ("id", "name", *SIZES, "turnout_min"),
    "Fields small, medium and large count the vehicles. If not set: the scenario's or the server's depots, "
    "or else the region's fire stations and hospitals with an assumed fleet.",
)
CLOSURES = Input(
    "CLOSURES", "Closures", ("osm_way", "slowdown"),
    "Points, lines or polygons that block roads. A feature with an osm_way closes that whole way instead, "
    "and one with a slowdown multiplies the travel time.",
    kind=compat.TABLES,
)


def depots(run: Run) -> list[Json] | None:
    if not run.given(DEPOTS.name):
        return None
    table = _Table(run, DEPOTS, "fleet_assumed")
    counted = [size for size in SIZES if size in table.fields]
    if not counted:
        run.warn(f"{table.title} has no field small, medium or large, so one vehicle of each size is assumed")
    elif len(counted) < len(SIZES):
        missing = " or ".join(size for size in SIZES if size not in counted)
        run.warn(f"{table.title} has no field {missing}, so its depots have no such vehicles")
    found = []
    for row, depot in table.places("depots"):
        depot["vehicles"] = {s: whole(row.value(s), row.at(s)) for s in counted} or dict.fromkeys(SIZES, 1)
        depot["fleet_assumed"] = not counted or str(row.value("fleet_assumed")).lower() in ("true", "1")
        if row.value("turnout_min") is not None:
            depot["turnout_min"] = real(row.value("turnout_min"), row.at("turnout_min"))
        found.append(depot)
    return found


def places(run: Run, source: Input, member: str) -> list[Json] | None:
    """Member is the list's name in the request."""
    if not run.given(source.name):
        return None
    table, found, unweighed = _Table(run, source), [], 0
    for row, place in table.places(member):
        if row.value("weight") is not None:
            place["weight"] = real(row.value("weight"), row.at("weight"))
        elif "weight" in table.fields:
            unweighed += 1
        found.append(place)
    if unweighed:
        run.warn(f"{table.title}: the weight of {unweighed} of the {len(found)} features is NULL, and counts as 1")
    return found


def closures(run: Run, first: int) -> list[Json]:
    """First is how many closures come before these in the request."""
    if not run.given(CLOSURES.name):
        return []
    table = _Table(run, CLOSURES, "name")
    found: list[Json] = []
    for row in table.rows():
        closure: Json = {"name": row.text("name")}
        if row.value("osm_way") is not None:
            closure["osm_way"] = way_id(row.value("osm_way"), row.at("osm_way"))
        else:
            closure["geometry"] = json.loads(row.geometry().asJson(9))
        if row.value("slowdown") is not None:
            closure["slowdown"] = real(row.value("slowdown"), row.at("slowdown"))
        run.origins[f"closures[{first + len(found)}]"] = row.where
        found.append(closure)
    if not found:
        run.warn(f"{table.title} has no features, so it closes no road")
    return found


class _Table:
    def __init__(self, run: Run, given: Input, *more_roles: str) -> None:
        self._run = run
        self._source = run.algorithm.parameterAsSource(run.values, given.name, run.context)
        if self._source is None:
            raise Failure(run.algorithm.invalidSourceError(run.values, given.name))
        self.title = f'{given.label} layer "{self._source.sourceName()}"'
        self.to_wgs84 = QgsCoordinateTransform(self._source.sourceCrs(), WGS84, run.context.transformContext())
        self.fields: dict[str, str] = {}
        for role in given.roles + more_roles:
            name = self._field(role, run.text(given.picker(role)) if role in given.roles else "")
            if name:
                self.fields[role] = name
        used = ", ".join(f'{role} from "{name}"' for role, name in self.fields.items())
        run.tell(f"{self.title}: {used or 'no field is used'}.")

    def _field(self, role: str, picked: str) -> str | None:
        names: list[str] = self._source.fields().names()
        if picked:
            index: int = self._source.fields().lookupField(picked)
            if index < 0:
                raise Failure(f'{self.title} has no field "{picked}". It has: {", ".join(names)}.')
            return names[index]
        spelt = {re.sub(r"[\s-]+", "_", name.strip().lower()): name for name in names}
        usual = _USUAL_NAMES[role].split()
        usual += [name[:_SHAPEFILE_NAME_LENGTH] for name in usual]
        return next((spelt[name] for name in usual if name in spelt), None)

    def rows(self) -> Iterator[_Row]:
        # Processing may be set to skip invalid shapes, and a closure must never be dropped.
        for feature in self._source.getFeatures(QgsFeatureRequest(), compat.KEEP_INVALID):
            if self._run.feedback.isCanceled():
                raise Cancelled()
            yield _Row(self, feature)

    def places(self, member: str) -> Iterator[tuple[_Row, Json]]:
        """Yields at least one row. As on the command line, a missing id is the name, or else the position."""
        rows = list(self.rows())
        if not rows:
            raise Failure(f"{self.title} has no features.")
        taken: dict[str, _Row] = {}
        for row in rows:
            key = row.text("id")
            if key and taken.setdefault(key, row) is not row:
                raise Failure(f'{row.at("id")}: "{key}" is also the id of feature {taken[key].feature.id()}.')
        for i, row in enumerate(rows):
            key = row.text("id") or row.text("name") or str(i + 1)
            while taken.setdefault(key, row) is not row:
                key = f"{key} ({i + 1})"
            self._run.origins[f"{member}[{i}]"] = row.where
            yield row, {"id": key, "name": row.text("name"), "location": row.location()}


class _Row:
    def __init__(self, table: _Table, feature: QgsFeature) -> None:
        self._table, self.feature = table, feature
        name = self.text("name") or self.text("id")
        self.where = f"{table.title}, feature {feature.id()}" + (f" ({name})" if name else "")

    def at(self, role: str) -> str:
        return f'{self.where}, field "{self._table.fields[role]}"'

    def value(self, role: str) -> Any:
        """Returns None for NULL, for blank text, and if there is no such field."""
        value = compat.plain(self.feature[self._table.fields[role]]) if role in self._table.fields else None
        return (value.strip() or None) if isinstance(value, str) else value

    def text(self, role: str) -> str:
        value = self.value(role)
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        return "" if value is None else str(value)

    def geometry(self) -> QgsGeometry:
        """Returns it flat, without curves, and in WGS 84."""
        if self.feature.geometry().isEmpty():
            raise Failure(f"{self.where} has no geometry.")
        if not self._table.to_wgs84.sourceCrs().isValid():
            raise Failure(f"{self.where} has no CRS. Set the layer's in Layer Properties > Source.")
        geometry = QgsGeometry(self.feature.geometry().constGet().segmentize())
        geometry.get().dropZValue()
        geometry.get().dropMValue()
        try:
            geometry.transform(self._table.to_wgs84)
        except QgsCsException:
            raise Failure(f"{self.where} cannot be transformed to WGS 84. Is the layer's CRS right?") from None
        box = geometry.boundingBox()
        if not (-180 <= box.xMinimum() <= box.xMaximum() <= 180 and -90 <= box.yMinimum() <= box.yMaximum() <= 90):
            raise Failure(f"{self.where} does not lie on the Earth. Is the layer's CRS right?")
        return geometry

    def location(self) -> list[float]:
        """A line or an area, such as a station's building, stands for a point in its middle."""
        geometry = self.geometry()
        if geometry.type() != compat.POINT_GEOMETRY:
            geometry = geometry.pointOnSurface()
        points = list(geometry.vertices())
        if len(points) != 1:
            raise Failure(f"{self.where} is not one place: its geometry is invalid, or has several points.")
        return [points[0].x(), points[0].y()]
