"""Shows reports and failures in the message bar, where they stay until the next one."""

from __future__ import annotations

import html

from qgis.core import Qgis
from qgis.gui import QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

from ..algorithms.run import Report


class Messages:
    def __init__(self, bar: QgsMessageBar) -> None:
        self._bar = bar
        self._shown = None

    def fail(self, text: str) -> None:
        self._bar.pushMessage("RescueRoute", html.escape(text), Qgis.MessageLevel.Critical, 0)

    def report(self, report: Report) -> None:
        """Replaces the last report, which would otherwise pass for news of this result."""
        if self._shown is not None and not sip.isdeleted(self._shown):
            self._bar.popWidget(self._shown)
        parts = [*report.alarms, report.headline, *(f"Warning: {text}." for text in report.warnings[:1])]
        item = self._bar.createMessage(report.title, html.escape(" ".join(parts)))
        if report.warnings:
            button = QPushButton(f"Warnings ({len(report.warnings)})")
            button.clicked.connect(lambda: self._list(report))
            item.layout().addWidget(button)
        levels = Qgis.MessageLevel
        level = levels.Critical if report.alarms else levels.Warning if report.warnings else levels.Success
        self._shown = self._bar.pushWidget(item, level, 0)

    def _list(self, report: Report) -> None:
        most = 12
        lines = report.alarms + report.warnings
        box = QMessageBox(QMessageBox.Icon.Warning, report.title, "\n\n".join(lines[:most]), parent=self._bar.window())
        box.setTextFormat(Qt.TextFormat.PlainText)
        if len(lines) > most:
            box.setDetailedText("\n".join(lines))
        box.exec()
        box.deleteLater()
