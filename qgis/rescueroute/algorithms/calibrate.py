"""The algorithm rescueroute:calibrate."""

from __future__ import annotations

import html
import json
import tempfile
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputNumber, QgsProcessingParameterFile, QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers,
)

from .. import compat
from ..client import Json
from ..errors import Failure
from ..language import LANGUAGE, tr
from ..settings import is_address
from . import command
from .base import Algorithm, chosen_region, region_parameter
from .outputs import FileOutput
from .parameters import JSON_FILES, SIZES, Parameter, advanced, explained, size, text
from .run import Run

_REPORT = FileOutput("REPORT", tr("Report to print"), "html", by_default=True)
_PLOT = FileOutput("PLOT", tr("Plot of predicted against real times"), "svg")
_FLAGS = {"CALIBRATION": "--calibration", "TIME_ZONE": "--time-zone", "ENCODING": "--encoding"}


class Calibrate(Algorithm):
    """Learns from your own vehicles' drives how to correct the times. The other algorithms take the file that it makes.

    <b>Drives</b> are GPS tracks (GPX, or a table with track, time, lon and lat) or a dispatch log (a table with
    from_lon, from_lat, to_lon, to_lat, start, and seconds or end). They are of one size of vehicle.

    The report says what was used and left out, and how large the error is before and after, on trips that were held
    out. This runs on this computer, so it needs the rescueroute program and the region file here.
    """

    command = "calibrate"
    title = tr("Calibrate")

    def define(self) -> list[Parameter]:
        return [
            QgsProcessingParameterMultipleLayers("DRIVES", tr("Drives"), compat.FILES), size(),
            explained(
                QgsProcessingParameterFile(
                    "CALIBRATION", tr("Earlier calibration"), optional=True, fileFilter=JSON_FILES,
                ),
                tr("Its other sizes are kept."),
            ),
            region_parameter(),
            *advanced(
                text("TIME_ZONE", tr("Time zone of the drives, such as +08:00")),
                text("ENCODING", tr("Code page of the tables, such as gbk")),
            ),
            QgsProcessingParameterFileDestination("OUTPUT", tr("Calibration file"), JSON_FILES),
            _REPORT.parameter(), _PLOT.parameter(),
        ]

    def initAlgorithm(self, configuration: object = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputNumber("ERROR_BEFORE_PCT", tr("Median error before, %")))
        self.addOutput(QgsProcessingOutputNumber("ERROR_AFTER_PCT", tr("Median error after, %")))

    def perform(self, run: Run) -> None:
        region = chosen_region(run)
        if is_address(region):
            raise Failure(tr("A server cannot calibrate. Choose the region's file instead of {}.", region))
        target = self.parameterAsFileOutput(run.values, "OUTPUT", run.context)
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
            plot = Path(folder, "plot.svg")
            said = command.follow(run, [
                "calibrate", "--json", f"--output={target}", f"--svg={plot}", f"--size={run.choice('SIZE', SIZES)}",
                *(f"{flag}={run.text(name)}" for name, flag in _FLAGS.items() if run.given(name)),
                "--", region, *command.files(run, "DRIVES"),
            ], output)
            output.seek(0)
            _conclude(run, json.load(output))
            svg = plot.read_text("utf-8") if plot.exists() else ""
        run.results["OUTPUT"] = target
        if _REPORT.wanted(run):
            _REPORT.write(run, _page(run.report.headline, said, svg).encode())
        if svg and _PLOT.wanted(run):
            _PLOT.write(run, svg.encode())


def _conclude(run: Run, report: Json) -> None:
    held_out = report["held_out"]
    before, after = (held_out[when]["median_error_pct"] if held_out else None for when in ("before", "after"))
    run.results.update(ERROR_BEFORE_PCT=before, ERROR_AFTER_PCT=after)
    if held_out:
        run.conclude(tr("Median error on trips that were held out: {:g} % before, {:g} % after.", before, after))
    if not report["applied"]:
        run.conclude(tr("The file leaves the times of this size as they are."))


def _page(headline: str, lines: list[str], svg: str) -> str:
    title, report = html.escape(tr("Calibration report")), html.escape("\n".join(lines))
    return (
        f'<!DOCTYPE html><html lang="{LANGUAGE}"><meta charset="utf-8"><title>{title}</title>'
        f'<h1>{title}</h1><p>{html.escape(headline)}</p>{svg}<pre style="white-space:pre-wrap">{report}</pre></html>'
    )
