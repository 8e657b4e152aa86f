"""Shows reports and failures in the message bar."""

from __future__ import annotations

import html

from qgis.core import Qgis
from qgis.gui import QgsMessageBar, QgsMessageBarItem
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

from ..algorithms.run import Report
from ..language import tr

_LINE_LENGTH = 120  # about what the bar shows without scrolling


class Messages:
    def __init__(self, bar: QgsMessageBar) -> None:
        self._bar = bar
        self._replaceable: QgsMessageBarItem | None = None

    def fail(self, text: str) -> None:
        self._bar.pushMessage("RescueRoute", html.escape(text), Qgis.MessageLevel.Critical, 0)

    def report(self, report: Report) -> None:
        """Replaces the last report unless that was bad news, which a batch or a model must not bury."""
        if self._replaceable is not None and not sip.isdeleted(self._replaceable):
            self._bar.popWidget(self._replaceable)
        item = self._bar.createMessage(report.title, html.escape(_line(report)))
        if report.warnings:
            button = QPushButton(tr("Warnings ({})", len(report.warnings)))
            button.clicked.connect(lambda: self._list(report))
            item.layout().addWidget(button)
        levels = Qgis.MessageLevel
        level = levels.Critical if report.alarms else levels.Warning if report.warnings else levels.Success
        self._bar.pushWidget(item, level, 0)
        self._replaceable = None if report.alarms else item

    def _list(self, report: Report) -> None:
        most = 12
        lines = report.alarms + report.warnings
        box = QMessageBox(QMessageBox.Icon.Warning, report.title, "\n\n".join(lines[:most]), parent=self._bar.window())
        box.setTextFormat(Qt.TextFormat.PlainText)
        if len(lines) > most:
            box.setDetailedText("\n".join(lines))
        box.exec()
        box.deleteLater()


def _line(report: Report) -> str:
    """Has all that is urgent, and of the rest what fits."""
    parts = report.alarms + ([tr("ASSUMED FLEET.")] if report.fleet_assumed else [])
    for more in (report.headline, *(tr("Warning: {}.", text) for text in report.warnings[:1])):
        if not parts or len(" ".join([*parts, more])) <= _LINE_LENGTH:
            parts.append(more)
    return " ".join(parts)
