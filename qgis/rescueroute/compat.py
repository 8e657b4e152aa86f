"""The names that moved between QGIS 3.22 and 4. Each has its newest spelling first."""

from functools import reduce
from typing import Any

from qgis import core
from qgis.PyQt import QtCore


def _first(*paths: str) -> Any:
    for path in paths[:-1]:
        try:
            return reduce(getattr, path.split("."), core)
        except AttributeError:
            continue
    return reduce(getattr, paths[-1].split("."), core)


# QMetaType is older than the QgsField constructor that takes it.
if core.Qgis.QGIS_VERSION_INT >= 33800:
    _meta = QtCore.QMetaType.Type
    FIELD_TYPES = {str: _meta.QString, int: _meta.LongLong, float: _meta.Double, bool: _meta.Bool}
else:
    _variant = QtCore.QVariant.Type
    FIELD_TYPES = {str: _variant.String, int: _variant.LongLong, float: _variant.Double, bool: _variant.Bool}


def plain(value: Any) -> Any:
    """Returns an attribute's value with None for NULL, which is a QVariant under Qt 5."""
    return None if isinstance(value, QtCore.QVariant) and value.isNull() else value


ADVANCED = _first("Qgis.ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.Flag.FlagAdvanced")
INTEGER = _first("Qgis.ProcessingNumberParameterType.Integer", "QgsProcessingParameterNumber.Type.Integer")
DOUBLE = _first("Qgis.ProcessingNumberParameterType.Double", "QgsProcessingParameterNumber.Type.Double")
KEEP_INVALID = _first(
    "Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks",
    "QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks",
)

FILES = _first("Qgis.ProcessingSourceType.File", "QgsProcessing.SourceType.TypeFile")
TABLES = _first("Qgis.ProcessingSourceType.Vector", "QgsProcessing.SourceType.TypeVector")
SHAPES = _first("Qgis.ProcessingSourceType.VectorAnyGeometry", "QgsProcessing.SourceType.TypeVectorAnyGeometry")
POINTS = _first("Qgis.ProcessingSourceType.VectorPoint", "QgsProcessing.SourceType.TypeVectorPoint")
LINES = _first("Qgis.ProcessingSourceType.VectorLine", "QgsProcessing.SourceType.TypeVectorLine")
POLYGONS = _first("Qgis.ProcessingSourceType.VectorPolygon", "QgsProcessing.SourceType.TypeVectorPolygon")

WKB = _first("Qgis.WkbType", "QgsWkbTypes.Type")
POINT_GEOMETRY = _first("Qgis.GeometryType.Point", "QgsWkbTypes.GeometryType.PointGeometry")
MILLIMETERS = _first("Qgis.RenderUnit.Millimeters", "QgsUnitTypes.RenderUnit.RenderMillimeters")
