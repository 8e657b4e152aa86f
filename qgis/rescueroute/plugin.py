"""What QGIS loads. qgis_process calls only initProcessing, and has no iface."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication

from .gui.desktop import Desktop
from .provider import Provider
from .servers import Servers


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self.servers = Servers()
        self.provider = Provider(self.servers)
        self.desktop: Desktop | None = None

    def initProcessing(self) -> None:
        registry = QgsApplication.processingRegistry()
        if registry.providerById(self.provider.id()) is None:
            registry.addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        self.desktop = Desktop(self._iface, self.provider)

    def unload(self) -> None:
        if self.desktop:
            self.desktop.remove()
        self.servers.stop()
        QgsApplication.processingRegistry().removeProvider(self.provider.id())
