"""What the algorithms have in common."""

from __future__ import annotations

import re
import uuid
from contextlib import suppress
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
    QgsProcessingOutputString, QgsProcessingParameterFile,
)
from qgis.PyQt.QtGui import QIcon

from ..client import Json
from ..errors import SETTINGS_MENU, Failure, Refusal
from ..icons import icon
from ..language import tr
from ..settings import Settings, canonical
from . import scenario
from .outputs import FileOutput, Output
from .parameters import Parameter, explained
from .run import Report, Run

MANUAL = "https://github.com/rescueroute/rescueroute/blob/main/docs/guide/qgis.md"


class Algorithm(QgsProcessingAlgorithm):
    """A subclass's docstring is its help."""

    command: str
    title: str

    def define(self) -> list[Parameter]:
        raise NotImplementedError

    def perform(self, run: Run) -> None:
        raise NotImplementedError

    def name(self) -> str:
        return self.command

    def displayName(self) -> str:
        return self.title

    def shortDescription(self) -> str:
        return self._paragraphs()[0]

    def shortHelpString(self) -> str:
        return "\n".join(self._paragraphs())

    def _paragraphs(self) -> list[str]:
        return [tr(" ".join(paragraph.split())) for paragraph in (self.__doc__ or "").split("\n\n")]

    def helpUrl(self) -> str:
        return MANUAL

    def icon(self) -> QIcon:
        return icon("rescueroute")

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.define():
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputString("WARNINGS", tr("Shortfalls and warnings, one a line")))

    def processAlgorithm(self, values: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Json:
        run = Run(self, values, context, feedback or QgsProcessingFeedback())
        try:
            self.perform(run)
        except Failure as failure:
            message = _located(failure, run)
            self.provider().reported.emit(Report(self.command, self.title, alarms=[message]))
        else:
            run.feedback.setProgress(100)
            self.provider().reported.emit(run.report)
            return {**run.results, "WARNINGS": "\n".join(run.report.alarms + run.report.warnings)}
        raise QgsProcessingException(message)


def _located(failure: Failure, run: Run) -> str:
    """Names the user's feature where the server names a part of the request."""
    if not isinstance(failure, Refusal):
        return str(failure)
    path = r"((?:\w+(?:\[\d+\])?\.(?=\w+\[))?\w+\[\d+\])(\.\w+)?"  # as in incidents[0].portals[1].location
    return re.sub(path, lambda found: run.origins.get(found[1], found[0]), str(failure), flags=re.ASCII)


def region_parameter() -> Parameter:
    return explained(
        QgsProcessingParameterFile("REGION", tr("Region, if not as in the settings"), optional=True),
        tr("A file from Import region, the word sample, or the address of a rescueroute server."),
    )


def chosen_region(run: Run) -> str:
    region = canonical(run.text("REGION") or Settings.load().region)
    if not region:
        raise Failure(tr(
            "No region is chosen. Run Import region, choose one in {}, "
            "or set REGION to a region file, a server's address or the word sample.", SETTINGS_MENU,
        ))
    return region


class Question(Algorithm):
    """An algorithm that the server answers, for a region and under a scenario."""

    outputs: tuple[Output | FileOutput, ...]

    def inputs(self) -> list[Parameter]:
        raise NotImplementedError

    def answer(self, run: Run, request: Request) -> None:
        raise NotImplementedError

    def define(self) -> list[Parameter]:
        outputs = [output.parameter() for output in self.outputs]
        return [*self.inputs(), region_parameter(), *scenario.parameters(), *outputs]

    def perform(self, run: Run) -> None:
        region = chosen_region(run)
        run.step(0, tr("Opening the region {}", region))
        with self.provider().servers.client(region, run.feedback) as client:
            run.client, run.info, run.schema = client, client.get("/v1/info", run.feedback), client.schema(run.feedback)
            run.step(10, tr("Reading the inputs"))
            self.answer(run, Request(run, self.command, scenario.build(run, run.info.get("scenario"))))


class Request:
    """A scenario on its way to the server."""

    def __init__(self, run: Run, command: str, body: Json) -> None:
        self._run, self._command, self.body = run, command, body
        self._step = ""  # the server's, as last shown

    def put(self, path: str, value: Any) -> None:
        scenario.put(self.body, path, value)

    def send(self, **query: Any) -> Json:
        return self._run.client.decode(self._exchange(query))

    def save(self, file: FileOutput, **query: Any) -> None:
        """Writes the answer in the file's format, if the user wants that file."""
        if file.wanted(self._run):
            file.write(self._run, self._exchange({**query, "format": file.extension}))

    def _exchange(self, query: Json) -> bytes:
        run, key = self._run, uuid.uuid4().hex
        run.step(20, tr("Solving"))
        answer = run.client.download(
            f"/v1/{self._command}", {**query, "progress": key}, self.body, run.feedback, lambda: self._show_step(key),
        )
        run.step(80)
        return answer

    def _show_step(self, key: str) -> None:
        with suppress(Failure):  # the request may have just ended, and tells of its own failure
            now = self._run.client.ask(f"/v1/progress/{key}", {}, self._run.feedback)
            step = now["step"]  # empty until the work has steps to tell
            share = now["done"] / now["total"] if now["total"] else 0
            self._run.step(20 + 60 * share, step if step != self._step else "")
            self._step = step
