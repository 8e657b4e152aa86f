"""Writes the server's features to a Processing output, and styles it once it is loaded."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Optional

from qgis.core import (
    QgsFeature, QgsField, QgsFields, QgsGeometry, QgsLineString, QgsMultiPolygon, QgsPoint, QgsPolygon,
    QgsProcessingLayerPostProcessorInterface, QgsProcessingParameterFeatureSink, QgsProcessingParameterFileDestination,
    QgsVectorLayer,
)

from .. import compat
from ..client import Json
from ..errors import Failure
from ..language import tr
from .parameters import Parameter
from .run import WGS84, Run

Style = Optional[Callable[[QgsVectorLayer], None]]

_WKB_TYPES = {
    compat.TABLES: compat.WKB.NoGeometry, compat.POINTS: compat.WKB.Point,
    compat.LINES: compat.WKB.LineString, compat.POLYGONS: compat.WKB.MultiPolygon,
}
_JSON_TYPES: dict[str, type] = {"string": str, "integer": int, "number": float, "boolean": bool}


@dataclass(frozen=True)
class Output:
    """An output has the fields of one of the server's layers, or its own if the plugin makes its features."""

    name: str
    label: str
    kind: Any
    layer: str = ""
    own_fields: dict[str, type] = field(default_factory=dict)
    optional: bool = False
    by_default: bool = True

    def parameter(self) -> Parameter:
        return QgsProcessingParameterFeatureSink(self.name, self.label, self.kind, None, self.optional, self.by_default)

    def wanted(self, run: Run) -> bool:
        return not self.optional or run.given(self.name)

    def _field_types(self, run: Run, features: list[Json]) -> dict[str, type]:
        """The features cannot tell the types: a null has none, and 12 may be a real number."""
        if not self.layer:
            return self.own_fields
        fields = run.schema["results"][run.algorithm.name()][self.layer]
        if features:  # some fields come only with an option, such as a baseline
            fields = [given for given in fields if given["name"] in features[0]["properties"]]
        return {given["name"]: _JSON_TYPES[given["type"]] for given in fields}

    def write(self, run: Run, collection: Json, style: Style = None, title: str = "") -> None:
        """Collection is GeoJSON. Title replaces the label as the layer's name."""
        if not self.wanted(run):
            return
        features, fields = collection["features"], QgsFields()
        types = self._field_types(run, features)
        for name, kind in types.items():
            fields.append(QgsField(name, compat.FIELD_TYPES[kind]))
        # QGIS would put a line without heights at sea level.
        heights = self.kind == compat.LINES and all(len(f["geometry"]["coordinates"][0]) > 2 for f in features)
        wkb_type = compat.WKB.LineStringZ if heights else _WKB_TYPES[self.kind]
        sink, destination = run.algorithm.parameterAsSink(run.values, self.name, run.context, fields, wkb_type, WGS84)
        if sink is None:
            raise Failure(run.algorithm.invalidSinkError(run.values, self.name))

        for i, given in enumerate(features):
            if i % 1000 == 0:
                run.step(80 + 20 * i / len(features))
            feature = QgsFeature(fields)
            values = ((kind, given["properties"].get(name)) for name, kind in types.items())
            feature.setAttributes([None if value is None else kind(value) for kind, value in values])
            if given.get("geometry"):
                feature.setGeometry(_geometry(given["geometry"], heights))
            if not sink.addFeature(feature):
                raise Failure(tr("{} cannot be written to {}: {}", self.label, destination, sink.lastError()))
        run.results[self.name] = destination
        self._style_when_loaded(run, destination, _Styler(run, style, collection.get("attribution", "")), title)

    def _style_when_loaded(self, run: Run, destination: str, styler: _Styler, title: str) -> None:
        if run.context.willLoadLayerOnCompletion(destination):
            details = run.context.layerToLoadOnCompletionDetails(destination)
            if title and details.name == self.label:  # a model gives its own names
                details.name = title
            _stylers.append(styler)
            details.setPostProcessor(styler)


@dataclass(frozen=True)
class FileOutput:
    """An optional file. Processing lists one that is HTML in its Results Viewer."""

    name: str
    label: str
    extension: str
    by_default: bool = False

    def parameter(self) -> Parameter:
        files = f"{self.extension.upper()} (*.{self.extension})"
        return QgsProcessingParameterFileDestination(self.name, self.label, files, None, True, self.by_default)

    def wanted(self, run: Run) -> bool:
        return run.given(self.name)

    def write(self, run: Run, content: bytes) -> None:
        path = run.algorithm.parameterAsFileOutput(run.values, self.name, run.context)
        try:
            Path(path).write_bytes(content)
        except OSError as error:
            raise Failure(tr("{} cannot be written to {}: {}", self.label, path, error.strerror)) from None
        run.results[self.name] = path


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, run: Run, style: Style, attribution: str) -> None:
        super().__init__()
        self._provider, self._report = run.algorithm.provider(), run.report
        self._style, self._attribution = style, attribution

    def postProcessLayer(self, layer: QgsVectorLayer, context: Any, feedback: Any) -> None:
        credit(layer, self._attribution)
        if self._style:
            self._style(layer)
            layer.triggerRepaint()
        self._provider.loaded.emit(layer.id(), self._report)


# QGIS holds only the C++ half of a post-processor, and calls it after the algorithm has gone.
_stylers: list[_Styler] = []


def credit(layer: Any, attribution: str) -> None:
    metadata = layer.metadata()
    metadata.setRights([attribution])
    layer.setMetadata(metadata)


def point_feature(location: list[float], **properties: Any) -> Json:
    return {"geometry": {"type": "Point", "coordinates": location}, "properties": properties}


def _geometry(geojson: Json, heights: bool) -> QgsGeometry:
    coordinates = geojson["coordinates"]
    if geojson["type"] == "Point":
        return QgsGeometry(QgsPoint(*coordinates[:2]))
    if geojson["type"] == "LineString":
        return QgsGeometry(_line(coordinates, heights))
    areas = QgsMultiPolygon()
    for outline, *holes in [coordinates] if geojson["type"] == "Polygon" else coordinates:
        polygon = QgsPolygon()
        polygon.setExteriorRing(_line(outline, False))
        for hole in holes:
            polygon.addInteriorRing(_line(hole, False))
        areas.addGeometry(polygon)
    return QgsGeometry(areas)


def _line(positions: list[list[float]], heights: bool) -> QgsLineString:
    return QgsLineString(*([p[axis] for p in positions] for axis in range(3 if heights else 2)))
