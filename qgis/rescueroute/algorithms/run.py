"""One run of an algorithm: its parameters' values, and what it has to tell."""

from __future__ import annotations

import math
import uuid
from dataclasses import dataclass, field
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCsException, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition, QgsProperty,
)

from .. import compat
from ..client import Client, Json
from ..errors import Cancelled, Failure
from ..language import tr

WGS84 = QgsCoordinateReferenceSystem("EPSG:4326")


@dataclass
class Report:
    """What the user must not miss, even if they never open the log."""

    algorithm: str
    title: str
    key: str = field(default_factory=lambda: uuid.uuid4().hex)  # tells the run from all others
    subject: str = ""  # such as the incident's name
    zoom: bool = False  # whether the map should move to the result
    headline: str = ""
    fleet_assumed: bool = False
    alarms: list[str] = field(default_factory=list)  # the job cannot be done as asked
    warnings: list[str] = field(default_factory=list)


class Run:
    """A value is None if its parameter is not set."""

    # These are set once an algorithm that needs a server has reached it.
    client: Client
    info: Json
    schema: Json  # the server's column aliases, result fields and scenario conditions

    def __init__(
        self, algorithm: QgsProcessingAlgorithm, values: Json, context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self.algorithm, self.values, self.context, self.feedback = algorithm, values, context, feedback
        self.report = Report(algorithm.name(), algorithm.displayName())
        self.results: Json = {}
        self.origins: dict[str, str] = {}  # the feature behind a part of the request, such as depots[2]

    def label(self, name: str) -> str:
        return str(self.algorithm.parameterDefinition(name).description())

    def given(self, name: str) -> bool:
        value = self.values.get(name, self.algorithm.parameterDefinition(name).defaultValue())
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):  # an expression, as in a model
            value = value.value(self.context.expressionContext())[0]
        return compat.plain(value) not in (None, "", [])

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.values, name, self.context)).strip()

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.values, name, self.context))

    def number(self, name: str) -> float | None:
        return float(self.algorithm.parameterAsDouble(self.values, name, self.context)) if self.given(name) else None

    def count(self, name: str) -> int | None:
        value = self.number(name)
        return None if value is None else whole(value, self.label(name))

    def choice(self, name: str, options: tuple[str, ...]) -> str | None:
        return options[self.algorithm.parameterAsEnum(self.values, name, self.context)] if self.given(name) else None

    def words(self, name: str) -> list[str]:
        return self.text(name).replace(",", " ").replace("，", " ").split()

    def point(self, name: str) -> list[float] | None:
        """A point without a CRS is in the project's, or else in WGS 84."""
        if not self.given(name):
            return None
        try:
            point = self.algorithm.parameterAsPoint(self.values, name, self.context, WGS84)
        except QgsCsException:
            raise Failure(tr("{} cannot be transformed to WGS 84.", self.label(name))) from None
        return [point.x(), point.y()]

    def step(self, percent: float, text: str = "") -> None:
        if self.feedback.isCanceled():
            raise Cancelled()
        self.feedback.setProgress(percent)
        if text:
            self.feedback.setProgressText(text)

    def tell(self, text: str) -> None:
        self.feedback.pushInfo(text)

    def conclude(self, text: str) -> None:
        self.report.headline = f"{self.report.headline} {text}".strip()
        self.tell(text)

    def warn(self, *texts: str) -> None:
        for text in texts:
            if text not in self.report.warnings:
                self.report.warnings.append(text)
                self.feedback.pushWarning(tr("Warning: {}", text))

    def alarm(self, text: str) -> None:
        self.report.alarms.append(text)
        self.feedback.reportError(text, False)


def real(value: Any, where: str) -> float:
    """Reads a number that is 0 or more. It may be text, as every column of a CSV layer can be."""
    try:
        result = math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError):
        result = math.nan
    if not 0 <= result < math.inf:
        raise Failure(tr("{}: {} is not a number from 0 up.", where, "NULL" if value is None else repr(value)))
    return result


def whole(value: Any, where: str) -> int:
    result = real(value, where)
    if not result.is_integer():
        raise Failure(tr("{}: {!r} is not a whole number.", where, value))
    return int(result)


def way_id(value: Any, where: str) -> int:
    """Reads an OSM id without passing it through a float. A way that was drawn in JOSM has a negative one."""
    try:
        return int(value) if isinstance(value, float) and value.is_integer() else int(str(value))
    except ValueError:
        raise Failure(tr("{}: {!r} is not the id of an OSM way.", where, value)) from None
