"""Lets the user pick the site from the region's tunnels."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsFeedback
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QDialog, QDialogButtonBox, QLineEdit, QListWidget, QListWidgetItem, QVBoxLayout, QWidget,
)

from ..client import Client, Json
from ..errors import Cancelled, Failure
from ..language import tr
from ..servers import Servers
from .fetch import Fetch
from .messages import Messages
from .site_tool import SiteTool


class TunnelPicker(QDialog):
    def __init__(self, parent: QWidget, servers: Servers, site_tool: SiteTool, messages: Messages) -> None:
        super().__init__(parent)
        self._servers, self._site_tool, self._messages = servers, site_tool, messages
        self._fetch: Fetch | None = None
        self._tunnels: list[Json] = []
        self.setWindowTitle(tr("Choose a Tunnel"))
        self.resize(480, 420)
        self.search, self.list = QLineEdit(), QListWidget()
        self.search.setPlaceholderText(tr("Type a part of its name"))
        self.search.textChanged.connect(self._list_matches)
        self.list.itemDoubleClicked.connect(self.accept)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self.search, self.list, buttons):
            layout.addWidget(widget)

    def choose_in(self, region: str) -> None:
        if self._fetch is None:
            self._fetch = Fetch(self._servers, region, _tunnels, self._fetched)
            QgsApplication.taskManager().addTask(self._fetch)

    def remove(self) -> None:
        if self._fetch is not None:
            self._fetch.cancel()
        self.deleteLater()

    def _fetched(self, fetch: Fetch) -> None:
        self._fetch = None
        if not isinstance(fetch.outcome, Failure):
            self._tunnels = fetch.outcome
            self._list_matches()
            self.show()
        elif not isinstance(fetch.outcome, Cancelled):
            self._messages.fail(str(fetch.outcome))

    def _list_matches(self) -> None:
        self.list.clear()
        for i, tunnel in enumerate(self._tunnels):
            label = _label(tunnel["properties"])
            if self.search.text().casefold() in label.casefold():
                QListWidgetItem(label, self.list).setData(Qt.ItemDataRole.UserRole, i)
        self.list.setCurrentRow(0)

    def accept(self) -> None:
        if self.list.currentItem() is not None:
            tunnel = self._tunnels[self.list.currentItem().data(Qt.ItemDataRole.UserRole)]
            super().accept()
            self._site_tool.open_at(tunnel["geometry"]["coordinates"], str(tunnel["properties"]["osm_way"]))


def _tunnels(client: Client, feedback: QgsFeedback) -> list[Json]:
    """Returns the real tunnels first, each kind by name."""
    tunnels = client.ask("/v1/tunnels", {}, feedback)["features"]
    return sorted(tunnels, key=lambda tunnel: (tunnel["properties"]["minor"], _label(tunnel["properties"])))


def _label(tunnel: Json) -> str:
    name = tunnel["name"] or tunnel.get("description") or tunnel["id"]
    if tunnel["construction"]:
        return tr("{}, {:,.0f} m, under construction", name, tunnel["length_m"])
    return tr("{}, {:,.0f} m", name, tunnel["length_m"])
