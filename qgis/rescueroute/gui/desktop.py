"""The toolbar and the menu."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from ..icons import icon
from ..language import tr
from ..provider import ALGORITHMS, Provider
from ..settings import Settings, canonical
from .basemap import Basemap
from .messages import Messages
from .results import Results
from .settings_dialog import SettingsDialog
from .site_tool import SiteTool
from .tunnel_picker import TunnelPicker

_MENU = "&RescueRoute"


class Desktop:
    def __init__(self, iface: Any, provider: Provider) -> None:
        self._iface = iface
        self._messages = Messages(iface.messageBar())
        self.basemap = Basemap(iface.mapCanvas(), provider.servers, self._messages)
        self.site_tool = SiteTool(iface.mapCanvas(), self._messages)
        self.tunnel_picker = TunnelPicker(iface.mainWindow(), provider.servers, self.site_tool, self._messages)
        self._results = Results(iface.mapCanvas())
        # Queued, so that Processing has put the layer into the tree.
        provider.loaded.connect(self._results.arrange, Qt.ConnectionType.QueuedConnection)
        provider.reported.connect(self._messages.report)
        provider.imported.connect(self.basemap.revive)

        self._actions: list[QAction] = []
        roads = self._action(icon("roads"), tr("Add the Roads to the Map"), self.add_roads)
        site = self._action(icon("site"), tr("Dispatch to a Site on the Map"), self.pick_site)
        site.setCheckable(True)
        self.site_tool.setAction(site)
        self._action(icon("site"), tr("Dispatch to a Tunnel…"), self.pick_tunnel)
        for algorithm in ALGORITHMS:
            self._action(icon("rescueroute"), f"{algorithm.title}…", partial(_open, algorithm.command))
        settings = self._action(QgsApplication.getThemeIcon("/mActionOptions.svg"), tr("Settings…"), self.choose_region)

        self._toolbar = iface.addToolBar("RescueRoute")
        self._toolbar.setObjectName("RescueRouteToolbar")
        self._toolbar.addActions([roads, site, settings])

    def _action(self, picture: QIcon, text: str, do: Callable[[], object]) -> QAction:
        action = QAction(picture, text, self._iface.mainWindow())
        action.triggered.connect(lambda: do())
        self._iface.addPluginToMenu(_MENU, action)
        self._actions.append(action)
        return action

    def choose_region(self) -> None:
        dialog = SettingsDialog(self._iface.mainWindow())
        dialog.exec()
        dialog.deleteLater()

    def _region(self) -> str:
        """Asks for one the first time. It is empty if the user declines."""
        if not Settings.load().region:
            self.choose_region()
        return canonical(Settings.load().region)

    def add_roads(self) -> None:
        region = self._region()
        if region:
            self.basemap.add(region)

    def pick_site(self) -> None:
        chosen = bool(self._region())
        if chosen:
            self._iface.mapCanvas().setMapTool(self.site_tool)
        self.site_tool.action().setChecked(chosen)

    def pick_tunnel(self) -> None:
        region = self._region()
        if region:
            self.tunnel_picker.choose_in(region)

    def remove(self) -> None:
        self.tunnel_picker.remove()
        self._iface.mapCanvas().unsetMapTool(self.site_tool)
        self.basemap.close()
        for action in self._actions:
            self._iface.removePluginMenu(_MENU, action)
            action.deleteLater()
        self._toolbar.deleteLater()


def _open(command: str) -> None:
    import processing  # a plugin too, which may load after this one

    processing.execAlgorithmDialog(f"rescueroute:{command}")
