"""Adds a region's road and hillshade tiles to the project, and keeps them pointing at a live server."""

from __future__ import annotations

import html
import json
from dataclasses import dataclass
from functools import partial
from typing import Any, Callable
from urllib.parse import quote, urlencode

from qgis.core import (
    QgsApplication, QgsCoordinateTransform, QgsFeedback, QgsMapBoxGlStyleConversionContext, QgsMapBoxGlStyleConverter,
    QgsMapLayer, QgsProject, QgsRasterLayer, QgsReadWriteContext, QgsRectangle, QgsSettings, QgsVectorTileLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, QTimer
from qgis.PyQt.QtXml import QDomDocument

from .. import compat
from ..algorithms.outputs import credit
from ..algorithms.run import WGS84
from ..client import Client, Json
from ..errors import Cancelled
from ..language import tr
from ..servers import Servers
from ..settings import is_address
from .fetch import Fetch
from .messages import Messages

_REGION = "rescueroute/region"  # a layer's property
_LOOPBACK = "http://127.0.0.1:"
_MM_PER_PIXEL = 25.4 / 96
_HILLSHADE_MAX_ZOOM = 16
_OPACITY = 0.7  # so that results stand out

# The tiles' own depots and coverage would contradict results that come from the user's depots.
# A tile with coverage would also have to wait until the server has worked that out.
_SHOWN = ("roads", "places")


@dataclass
class _Tiles:
    region: str
    tilejson: Json
    style: Json
    bbox: list[float]

    def roads(self) -> str:
        return _source(f"{self.tilejson['tiles'][0]}&layers={','.join(_SHOWN)}", self.tilejson["maxzoom"])

    def hillshade(self) -> str | None:
        return _source(self.tilejson["hillshade"][0], _HILLSHADE_MAX_ZOOM) if "hillshade" in self.tilejson else None


def _source(address: str, max_zoom: int) -> str:
    return urlencode({"type": "xyz", "url": address, "zmin": 0, "zmax": max_zoom}, safe=":/,", quote_via=quote)


def _describe(region: str, client: Client, feedback: QgsFeedback) -> _Tiles:
    query = f"?access_token={quote(client.token, safe='')}" if client.token else ""
    tilejson, style, info = (client.get(path + query, feedback) for path in ("/tiles.json", "/style.json", "/v1/info"))
    return _Tiles(region, tilejson, style, info["bbox"])


class Basemap(QObject):
    """A started server has a new port each time, so its layers note their region and are pointed at it anew."""

    def __init__(self, canvas: QgsMapCanvas, servers: Servers, messages: Messages) -> None:
        super().__init__()
        self._canvas, self._servers, self._messages = canvas, servers, messages
        self._fetches: dict[Fetch, Callable[[_Tiles], None]] = {}
        _bypass_proxy()
        project = QgsProject.instance()
        project.readProject.connect(self.revive_all)
        project.layersRemoved.connect(self._note_regions)
        servers.started.connect(self.revive)
        self.revive_all()

    def add(self, region: str) -> None:
        self._fetch(region, self._add)

    def revive(self, region: str) -> None:
        if _layers(region) and not any(fetch.region == region for fetch in self._fetches):
            self._fetch(region, self._repoint)

    def revive_all(self) -> None:
        self._note_regions()
        for region in self._servers.on_map:
            self.revive(region)

    def close(self) -> None:
        project = QgsProject.instance()
        project.readProject.disconnect(self.revive_all)
        project.layersRemoved.disconnect(self._note_regions)
        for fetch in list(self._fetches):
            fetch.cancel()

    def _note_regions(self) -> None:
        regions = (layer.customProperty(_REGION) for layer in QgsProject.instance().mapLayers().values())
        self._servers.on_map = frozenset(region for region in regions if region and not is_address(region))

    def _fetch(self, region: str, then: Callable[[_Tiles], None]) -> None:
        fetch = Fetch(self._servers, region, partial(_describe, region), self._fetched)
        self._fetches[fetch] = then
        QgsApplication.taskManager().addTask(fetch)

    def _fetched(self, fetch: Fetch) -> None:
        then = self._fetches.pop(fetch)
        if isinstance(fetch.outcome, _Tiles):
            then(fetch.outcome)
        elif not isinstance(fetch.outcome, Cancelled):
            self._messages.fail(tr("The roads cannot be drawn. {}", fetch.outcome))

    def _add(self, tiles: _Tiles) -> None:
        self._repoint(tiles)
        present = {type(layer) for layer in _layers(tiles.region)}
        name = tiles.region.replace("\\", "/").rpartition("/")[2]
        if QgsVectorTileLayer not in present:
            _insert(_styled(QgsVectorTileLayer(tiles.roads(), tr("Roads ({})", name)), tiles.style), tiles)
        if QgsRasterLayer not in present and tiles.hillshade():
            _insert(QgsRasterLayer(tiles.hillshade(), tr("Hillshade ({})", name), "wms"), tiles)
        self._note_regions()
        # QGIS zooms to a project's first layer once it is idle, and for tiles that is the whole world.
        QTimer.singleShot(100, lambda: self._zoom(QgsRectangle(*tiles.bbox)))

    def _zoom(self, bounds: QgsRectangle) -> None:
        crs = self._canvas.mapSettings().destinationCrs()
        self._canvas.setExtent(QgsCoordinateTransform(WGS84, crs, QgsProject.instance()).transformBoundingBox(bounds))
        self._canvas.refresh()

    def _repoint(self, tiles: _Tiles) -> None:
        for layer in _layers(tiles.region):
            source = tiles.roads() if isinstance(layer, QgsVectorTileLayer) else tiles.hillshade()
            if source and source != layer.source():
                _set_source(layer, source)


def _layers(region: str) -> list[QgsMapLayer]:
    return [layer for layer in QgsProject.instance().mapLayers().values() if layer.customProperty(_REGION) == region]


def _styled(layer: QgsVectorTileLayer, style: Json) -> QgsVectorTileLayer:
    context, converter = QgsMapBoxGlStyleConversionContext(), QgsMapBoxGlStyleConverter()
    context.setTargetUnit(compat.MILLIMETERS)
    context.setPixelSizeConversionFactor(_MM_PER_PIXEL)
    shown = [drawn for drawn in style["layers"] if drawn.get("source-layer") in _SHOWN]
    converter.convert(json.dumps({**style, "layers": shown}), context)
    layer.setRenderer(converter.renderer())
    layer.setLabeling(converter.labeling())
    return layer


def _insert(layer: QgsMapLayer, tiles: _Tiles) -> None:
    """Puts it below everything but other base maps, which would hide it."""
    layer.setCustomProperty(_REGION, tiles.region)
    layer.setOpacity(_OPACITY)
    credit(layer, html.unescape(tiles.tilejson["attribution"]))
    if not is_address(tiles.region):
        metadata = layer.metadata()
        metadata.setAbstract(tr("Drawn from {} while the RescueRoute plugin runs, and blank without it.", tiles.region))
        layer.setMetadata(metadata)
    project = QgsProject.instance()
    project.addMapLayer(layer, False)
    nodes = project.layerTreeRoot().children()
    position = len(nodes)
    while position and _is_other_base(nodes[position - 1], tiles.region):
        position -= 1
    project.layerTreeRoot().insertLayer(position, layer).setExpanded(False)


def _is_other_base(node: Any, region: str) -> bool:
    layer = node.layer() if hasattr(node, "layer") else None
    return isinstance(layer, (QgsRasterLayer, QgsVectorTileLayer)) and layer.customProperty(_REGION) != region


def _set_source(layer: QgsMapLayer, source: str) -> None:
    """Goes through the layer's XML, because setDataSource does nothing to vector tiles in QGIS 3.22."""
    document, context = QDomDocument(), QgsReadWriteContext()
    element = document.createElement("maplayer")
    layer.writeLayerXml(element, document, context)
    element.firstChildElement("datasource").firstChild().setNodeValue(source)
    layer.readLayerXml(element, context)
    layer.triggerRepaint()


def _bypass_proxy() -> None:
    """QGIS fetches tiles itself, and only this setting keeps it from asking a proxy for this computer's."""
    settings = QgsSettings()
    exempt = [url for url in settings.value("proxy/noProxyUrls", [], type=list) if url]
    if settings.value("proxy/proxyEnabled", False, type=bool) and _LOOPBACK not in exempt:
        settings.setValue("proxy/noProxyUrls", [*exempt, _LOOPBACK])
