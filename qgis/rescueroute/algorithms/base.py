"""What the algorithms have in common."""

from __future__ import annotations

import re
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
    QgsProcessingOutputString, QgsProcessingParameterFile,
)
from qgis.PyQt.QtGui import QIcon

from ..client import Json
from ..errors import SETTINGS_MENU, Failure, Refusal
from ..icons import icon
from ..settings import Settings, canonical
from . import scenario
from .outputs import Output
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
        return [" ".join(paragraph.split()) for paragraph in (self.__doc__ or "").split("\n\n")]

    def helpUrl(self) -> str:
        return MANUAL

    def icon(self) -> QIcon:
        return icon("rescueroute")

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.define():
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputString("WARNINGS", "Shortfalls and warnings, one a line"))

    def processAlgorithm(self, values: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Json:
        run = Run(self, values, context, feedback or QgsProcessingFeedback())
        try:
            self.perform(run)
        except Failure as failure:
            message = _located(failure, run)
            self.provider().reported.emit(Report(self.title, alarms=[message]))
        else:
            run.feedback.setProgress(100)
            self.provider().reported.emit(run.report)
            return {**run.results, "WARNINGS": "\n".join(run.report.alarms + run.report.warnings)}
        raise QgsProcessingException(message)


def _located(failure: Failure, run: Run) -> str:
    """Names the user's feature where the server names a part of the request."""
    if not isinstance(failure, Refusal):
        return str(failure)
    return re.sub(r"(\w+\[\d+\])(\.\w+)?", lambda found: run.origins.get(found[1], found[0]), str(failure))


class Question(Algorithm):
    """An algorithm that the server answers, for a region and under a scenario."""

    outputs: tuple[Output, ...]

    def inputs(self) -> list[Parameter]:
        raise NotImplementedError

    def answer(self, run: Run, request: Request) -> None:
        raise NotImplementedError

    def define(self) -> list[Parameter]:
        region = explained(
            QgsProcessingParameterFile("REGION", "Region, if not as in the settings", optional=True),
            "A file from Import region, the word sample, or the address of a rescueroute server.",
        )
        return [*self.inputs(), region, *scenario.parameters(), *(output.parameter() for output in self.outputs)]

    def perform(self, run: Run) -> None:
        region = canonical(run.text("REGION") or Settings.load().region)
        if not region:
            raise Failure(
                f"No region is chosen. Run Import region, choose one in {SETTINGS_MENU}, "
                "or set REGION to a region file, a server's address or the word sample."
            )
        run.step(0, f"Opening the region {region}")
        with self.provider().servers.client(region, run.feedback) as client:
            served = client.get("/v1/info", run.feedback).get("scenario")
            run.client, run.schema = client, client.schema(run.feedback)
            run.step(10, "Reading the inputs")
            self.answer(run, Request(run, self.command, scenario.build(run, served)))


class Request:
    """A scenario on its way to the server."""

    def __init__(self, run: Run, command: str, body: Json) -> None:
        self._run, self._command, self.body = run, command, body

    def put(self, path: str, value: Any) -> None:
        scenario.put(self.body, path, value)

    def send(self, **query: Any) -> Json:
        self._run.step(20, "Solving")
        answer = self._run.client.post(f"/v1/{self._command}", query, self.body, self._run.feedback)
        self._run.step(80)
        return answer
