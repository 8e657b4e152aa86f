"""Keeps each run's layers in a group of their own, and only an algorithm's latest group on show."""

from __future__ import annotations

from qgis.core import QgsLayerTreeGroup, QgsProject, QgsRectangle
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, QTime

from ..algorithms.run import Report

_ALGORITHM, _RUN = "rescueroute/algorithm", "rescueroute/run"  # a group's properties
_MARGIN = 1.4  # leaves room for labels


class Results(QObject):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas = canvas

    def arrange(self, layer_id: str, report: Report) -> None:
        root = QgsProject.instance().layerTreeRoot()
        node = root.findLayer(layer_id)
        if node is None:
            return
        group, layer = _group(root, report), node.layer()
        # Points lie over lines, lines over polygons, and tables come last.
        above = sum(other.layer().geometryType() <= layer.geometryType() for other in group.findLayers())
        group.insertLayer(above, layer)
        node.parent().removeChildNode(node)
        if report.zoom:
            self._zoom(group)

    def _zoom(self, group: QgsLayerTreeGroup) -> None:
        bounds = QgsRectangle()
        bounds.setMinimal()
        layers = [node.layer() for node in group.findLayers() if node.layer().isSpatial() and len(node.layer())]
        for layer in layers:
            bounds.combineExtentWith(self._canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent()))
        if layers:
            bounds.scale(_MARGIN)
            self._canvas.setExtent(bounds)
            self._canvas.refresh()


def _group(root: QgsLayerTreeGroup, report: Report) -> QgsLayerTreeGroup:
    """Earlier runs are hidden and not removed, since their temporary layers may be the only copy."""
    runs = [group for group in root.findGroups(True) if group.customProperty(_ALGORITHM) == report.algorithm]
    for group in runs:
        if group.customProperty(_RUN) == report.key:
            return group
    for group in runs:
        group.setItemVisibilityChecked(False)
        group.setExpanded(False)
    name = " ".join(filter(None, [report.title, QTime.currentTime().toString("HH:mm:ss"), report.subject]))
    group = root.insertGroup(0, name)
    group.setCustomProperty(_ALGORITHM, report.algorithm)
    group.setCustomProperty(_RUN, report.key)
    return group
