"""Reads the features of one of the user's layers."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Iterator

from qgis.core import (
    QgsCoordinateTransform, QgsCsException, QgsFeature, QgsFeatureRequest, QgsGeometry,
    QgsProcessingParameterFeatureSource, QgsProcessingParameterField,
)

from .. import compat
from ..errors import Cancelled, Failure
from . import headings
from .parameters import Parameter, advanced, explained
from .run import WGS84, Run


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


class Table:
    def __init__(self, run: Run, given: Input, *more_roles: str) -> None:
        self._run = run
        self._source = run.algorithm.parameterAsSource(run.values, given.name, run.context)
        if self._source is None:
            raise Failure(run.algorithm.invalidSourceError(run.values, given.name))
        self.title = f'{given.label} layer "{self._source.sourceName()}"'
        self.to_wgs84 = QgsCoordinateTransform(self._source.sourceCrs(), WGS84, run.context.transformContext())
        self.names: list[str] = self._source.fields().names()
        # Both give a field's name by its role. The first has only those that the user chose.
        self.picked = {
            role: self._existing(run.text(given.picker(role))) for role in given.roles if run.text(given.picker(role))
        }
        self.fields = dict(self.picked)
        for role in given.roles + more_roles:
            usual = headings.find(self.names, [role, *run.schema["columns"].get(role, [])])
            if usual:
                self.fields.setdefault(role, usual)

    def _existing(self, picked: str) -> str:
        index: int = self._source.fields().lookupField(picked)
        if index < 0:
            raise Failure(f'{self.title} has no field "{picked}". It has: {", ".join(self.names)}.')
        return self.names[index]

    def tell_fields(self) -> None:
        used = ", ".join(f'{role} from "{name}"' for role, name in self.fields.items())
        self._run.tell(f"{self.title}: {used or 'no field is used'}.")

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
            raise Failure(f"{self.title} has no features.")
        return rows


class Row:
    def __init__(self, table: Table, feature: QgsFeature) -> None:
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
