"""The dialog for choosing a region and the program."""

from __future__ import annotations

import os
from dataclasses import replace

from qgis.gui import QgsFileWidget, QgsPasswordLineEdit
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QLineEdit, QRadioButton, QWidget

from .. import program
from ..errors import Failure
from ..language import tr
from ..settings import SAMPLE, Settings, canonical, is_address


class SettingsDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("RescueRoute Settings"))
        self.setMinimumWidth(560)
        self.use_sample = QRadioButton(tr("Sample"))
        self.use_file = QRadioButton(tr("Region file"))
        self.use_server = QRadioButton(tr("Server"))
        self.file, self.program = QgsFileWidget(), QgsFileWidget()
        self.file.setFilter(tr("Region files (*.rrg)"))
        self.address, self.token = QLineEdit(), QgsPasswordLineEdit()
        self.address.setPlaceholderText("http://127.0.0.1:8080")
        self.token.setPlaceholderText(tr("Token, if the server needs one"))
        self.problem = QLabel()
        self.problem.setWordWrap(True)
        self._lay_out()
        self._show(Settings.load())

    def _lay_out(self) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(QLabel(tr("Which roads to plan on. Import region, in the same menu, makes a region file.")))
        form.addRow(self.use_sample, QLabel(tr("Made-up mountain valleys, to try things out")))
        form.addRow(self.use_file, self.file)
        form.addRow(self.use_server, self.address)
        form.addRow("", self.token)
        form.addRow(tr("Program"), self.program)
        form.addRow(self.problem)
        form.addRow(buttons)
        needs = {self.file: self.use_file, self.address: self.use_server, self.token: self.use_server}
        for field, choice in needs.items():
            field.setEnabled(False)
            choice.toggled.connect(field.setEnabled)

    def _show(self, settings: Settings) -> None:
        if is_address(settings.region):
            self.use_server.setChecked(True)
        elif settings.region in ("", SAMPLE):
            self.use_sample.setChecked(True)
        else:
            self.use_file.setChecked(True)
            self.file.setFilePath(settings.region)
        self.address.setText(settings.server)
        self.token.setText(settings.token)
        self.program.setFilePath(settings.program)
        try:
            self.program.lineEdit().setPlaceholderText(program.find())
        except Failure:
            self.program.lineEdit().setPlaceholderText(tr("Not found: choose the rescueroute program"))

    def _chosen(self) -> Settings:
        chosen = Settings(SAMPLE, canonical(self.address.text()), self.token.text().strip(), self.program.filePath())
        if self.use_server.isChecked():
            if not is_address(chosen.server):
                raise Failure(tr("The server's address must start with http:// or https://."))
            return replace(chosen, region=chosen.server)
        program.find(chosen.program)
        if self.use_sample.isChecked():
            return chosen
        if not os.path.isfile(self.file.filePath()):
            raise Failure(tr("Choose a region file that exists."))
        return replace(chosen, region=canonical(self.file.filePath()))

    def accept(self) -> None:
        try:
            self._chosen().save()
        except Failure as failure:
            self.problem.setText(str(failure))
        else:
            super().accept()
