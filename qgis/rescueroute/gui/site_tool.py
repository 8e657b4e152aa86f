"""The map tool that sets the site with a click."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsVertexMarker
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt

from ..algorithms.run import WGS84
from ..language import tr
from .messages import Messages


class SiteTool(QgsMapTool):
    """A click opens the Dispatch dialog. The next one moves the site and keeps the rest of what was filled in."""

    def __init__(self, canvas: QgsMapCanvas, messages: Messages) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._messages = messages
        self.dialog: Any = None
        self._last_run: dict[str, Any] = {}
        self._marker: QgsVertexMarker | None = None

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        crs = self.canvas().mapSettings().destinationCrs()
        if not crs.isValid():
            self._messages.fail(tr("The map has no CRS yet. Add the roads, or any layer, and click again."))
            return
        try:
            site = QgsCoordinateTransform(crs, WGS84, QgsProject.instance()).transform(event.mapPoint())
        except QgsCsException:
            self._messages.fail(tr("That point is not on the Earth."))
            return
        self._mark(event.mapPoint())
        self.open_at([site.x(), site.y()])

    def open_at(self, location: list[float], way: str = "") -> None:
        """Opens the dialog for a site in WGS 84, and clears what belonged to the site before."""
        site = {
            "SITE": f"{location[0]:.7f},{location[1]:.7f} [EPSG:4326]", "SITE_WAY": way, "TUNNEL": "",
            "INCIDENTS": None, "PORTALS": None, "SITE_ROAD": None,
        }
        if self.dialog is None or sip.isdeleted(self.dialog):
            import processing  # a plugin too, which may load after this one

            self.dialog = processing.createAlgorithmDialog("rescueroute:dispatch", self._last_run)
            self.dialog.algorithmFinished.connect(self._remember)
        self.dialog.setParameters(site)
        self.dialog.showParameters()
        self.dialog.show()
        self.dialog.raise_()

    def _remember(self) -> None:
        self.unmark()
        algorithm = self.dialog.algorithm()
        outputs = {parameter.name() for parameter in algorithm.destinationParameterDefinitions()}
        self._last_run = {k: v for k, v in self.dialog.createProcessingParameters().items() if k not in outputs}

    def _mark(self, point: QgsPointXY) -> None:
        self.unmark()
        self._marker = QgsVertexMarker(self.canvas())
        self._marker.setCenter(point)
        self._marker.setIconSize(14)
        self._marker.setPenWidth(3)

    def unmark(self) -> None:
        if self._marker is not None:
            self.canvas().scene().removeItem(self._marker)
            self._marker = None

    def deactivate(self) -> None:
        self.unmark()
        super().deactivate()
