"""Reads the features of one of the user's layers."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any, Callable, Iterator, TypeVar

from qgis.core import (
    QgsCoordinateTransform, QgsCsException, QgsFeature, QgsFeatureRequest, QgsGeometry,
    QgsProcessingParameterFeatureSource, QgsProcessingParameterField,
)

from .. import compat
from ..client import Json
from ..errors import Cancelled, Failure
from ..language import tr
from .parameters import Parameter, advanced, explained, text
from .run import WGS84, Run

_SHAPEFILE_NAME_LENGTH = 10
T = TypeVar("T")


@dataclass(frozen=True)
class Input:
    """A layer parameter, with an advanced one to pick the field for each of its roles."""

    name: str
    label: str
    roles: tuple[str, ...]
    help: str
    optional: bool = True
    kind: Any = compat.SHAPES
    takes_columns: bool = False  # whether the user can also type the server's `columns`

    def parameters(self) -> list[Parameter]:
        layer = QgsProcessingParameterFeatureSource(self.name, self.label, [self.kind], optional=self.optional)
        pickers = [
            QgsProcessingParameterField(
                self.picker(role), tr("{}: {} field", self.label, role), None, self.name, optional=True,
            )
            for role in self.roles
        ]
        if self.takes_columns:
            pickers.append(explained(
                text(f"{self.name}_COLUMNS", tr("{}: more columns", self.label)),
                tr("As for the command, such as small=RTW,small=KTW,ignore=Boats."),
            ))
        return [explained(layer, self.help), *advanced(*pickers)]

    def picker(self, role: str) -> str:
        return f"{self.name}_{role.upper()}_FIELD"


class Table:
    def __init__(self, run: Run, given: Input) -> None:
        self._run, self._roles = run, given.roles
        self._source = run.algorithm.parameterAsSource(run.values, given.name, run.context)
        if self._source is None:
            raise Failure(run.algorithm.invalidSourceError(run.values, given.name))
        self.title = tr('{} layer "{}"', given.label, self._source.sourceName())
        self.to_wgs84 = QgsCoordinateTransform(self._source.sourceCrs(), WGS84, run.context.transformContext())
        self.names: list[str] = self._source.fields().names()
        # Both give a field's name by its role. The first has only those that the user chose.
        self.picked = {
            role: self._existing(run.text(given.picker(role))) for role in given.roles if run.text(given.picker(role))
        }
        self.fields = dict(self.picked)
        self.more_columns = [run.text(f"{given.name}_COLUMNS")] if _has_columns(run, given) else []

    def find_fields(self, *needed: str) -> None:
        """For a layer that the server does not read: a role that the user has not picked takes the field so named."""
        for role in self._roles:
            names = [role, role[:_SHAPEFILE_NAME_LENGTH], *self._run.schema["columns"].get(role, [])]
            found = [index for index in map(self._source.fields().lookupField, names) if index >= 0]
            if found:
                self.fields.setdefault(role, self.names[found[0]])
            elif role in needed and role not in self.fields:
                raise Failure(tr("{} has no field {}. Pick one under Advanced Parameters.", self.title, role))
        self.tell_fields(list(self.fields.items()))

    def _existing(self, picked: str) -> str:
        index: int = self._source.fields().lookupField(picked)
        if index < 0:
            raise Failure(tr('{} has no field "{}". It has: {}.', self.title, picked, ", ".join(self.names)))
        return self.names[index]

    def tell_fields(self, used: list[tuple[str, str]]) -> None:
        """Used has each role with its field."""
        fields = ", ".join(tr('{} from "{}"', role, name) for role, name in used)
        self._run.tell(f"{self.title}: {fields or tr('no field is used')}.")

    def rows(self) -> Iterator[Row]:
        # Processing may be set to skip invalid shapes, and a closure must never be dropped.
        for feature in self._source.getFeatures(QgsFeatureRequest(), compat.KEEP_INVALID):
            if self._run.feedback.isCanceled():
                raise Cancelled()
            yield Row(self, feature)

    def some_rows(self) -> list[Row]:
        """An empty layer is refused, as the server would take its own places instead."""
        rows = list(self.rows())
        if not rows:
            raise Failure(tr("{} has no features.", self.title))
        return rows


def _has_columns(run: Run, given: Input) -> bool:
    return given.takes_columns and run.given(f"{given.name}_COLUMNS")


class Row:
    def __init__(self, table: Table, feature: QgsFeature) -> None:
        self._table, self.feature = table, feature
        self.where = tr("{}, feature {}", table.title, feature.id())

    def has(self, role: str) -> bool:
        return role in self._table.fields

    def has_geometry(self) -> bool:
        return not self.feature.geometry().isEmpty()

    def at(self, role: str) -> str:
        return tr('{}, field "{}"', self.where, self._table.fields[role])

    def value(self, role: str) -> Any:
        """Returns None for NULL, for blank text, and if there is no such field."""
        value = compat.plain(self.feature[self._table.fields[role]]) if self.has(role) else None
        return (value.strip() or None) if isinstance(value, str) else value

    def read(self, role: str, parse: Callable[[Any, str], T]) -> T | None:
        """Parse is given the value and its place, unless the value is None."""
        return None if self.value(role) is None else parse(self.value(role), self.at(role))

    def text(self, role: str) -> str:
        value = self.value(role)
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        return "" if value is None else str(value)

    def geometry(self) -> QgsGeometry:
        """Returns it flat, without curves, and in WGS 84."""
        if not self.has_geometry():
            raise Failure(tr("{} has no geometry.", self.where))
        if not self._table.to_wgs84.sourceCrs().isValid():
            raise Failure(tr("{} has no CRS. Set the layer's in Layer Properties > Source.", self.where))
        geometry = QgsGeometry(self.feature.geometry().constGet().segmentize())
        geometry.get().dropZValue()
        geometry.get().dropMValue()
        try:
            geometry.transform(self._table.to_wgs84)
        except QgsCsException:
            raise Failure(tr("{} cannot be transformed to WGS 84. Is the layer's CRS right?", self.where)) from None
        box = geometry.boundingBox()
        if not (-180 <= box.xMinimum() <= box.xMaximum() <= 180 and -90 <= box.yMinimum() <= box.yMaximum() <= 90):
            raise Failure(tr("{} does not lie on the Earth. Is the layer's CRS right?", self.where))
        return geometry

    def geojson(self) -> Json:
        return dict(json.loads(self.geometry().asJson(9)))

    def line(self) -> Json:
        """Returns a GeoJSON LineString. A shapefile's lines are multi-part, even if they have one part."""
        geometry = self.geometry()
        parts = (geometry.mergeLines() if geometry.isMultipart() else geometry).asGeometryCollection()
        if len(parts) != 1:
            raise Failure(tr("{} is not one unbroken line.", self.where))
        return dict(json.loads(parts[0].asJson(9)))

    def location(self) -> list[float]:
        """A line or an area, such as a station's building, stands for a point in its middle."""
        geometry = self.geometry()
        if geometry.type() != compat.POINT_GEOMETRY:
            geometry = geometry.pointOnSurface()
        points = list(geometry.vertices())
        if len(points) != 1:
            raise Failure(tr("{} is not one place: its geometry is invalid, or has several points.", self.where))
        return [points[0].x(), points[0].y()]
