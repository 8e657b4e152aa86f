"""The algorithm rescueroute:matrix."""

from __future__ import annotations

from .. import compat
from ..language import tr
from . import layers
from .base import Question, Request
from .features import Input
from .outputs import Output
from .parameters import SIZES, Parameter, optional_size
from .run import Run

_FROM = Input("FROM", tr("Starts"), ("id", "name"), tr("Their ids fill the column from."), optional=False)
_TO = Input("TO", tr("Destinations"), ("id", "name"), tr("Their ids fill the column to."), optional=False)
_MATRIX = Output("OUTPUT", tr("Matrix"), compat.TABLES, "matrix")


class Matrix(Question):
    """Tabulates the driving time and distance from every start to every destination.

    The table has a row for each pair and size. Time and distance are NULL where the vehicle cannot arrive.

    A feature is known by its id field, or else by its name, or else by its position in the layer.
    """

    command = "matrix"
    title = tr("Travel time matrix")
    outputs = (_MATRIX,)

    def inputs(self) -> list[Parameter]:
        return [
            *_FROM.parameters(), *_TO.parameters(), optional_size("SIZE", tr("Vehicle size, if not all three")),
            *layers.CLOSURES.parameters(),
        ]

    def answer(self, run: Run, request: Request) -> None:
        request.put("from", layers.places(run, _FROM, "from"))
        request.put("to", layers.places(run, _TO, "to"))
        result = request.send(size=run.choice("SIZE", SIZES), format="geojson")
        rows = result["features"]
        run.conclude(tr("Rows: {}.", len(rows)))
        unreached = sum(row["properties"]["time_min"] is None for row in rows)
        if unreached:
            run.warn(tr("there is no route for {} of the {} rows", unreached, len(rows)))
        run.warn(*result["warnings"])
        _MATRIX.write(run, result)
