"""The algorithm rescueroute:import."""

from __future__ import annotations

import os
import re
from dataclasses import replace

from qgis.core import (
    QgsProcessingParameterBoolean, QgsProcessingParameterFile, QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers, QgsProcessingUtils,
)

from .. import compat
from ..program import Process
from ..settings import Settings, canonical
from .base import Algorithm
from .parameters import Parameter, advanced, explained, text
from .run import Run

_PROGRESS = re.compile(r"(\S.*): (\d+) %")
# The dialog turns a file that it can open as a layer into that layer's source.
_GDAL_DRESSING = re.compile(r"^/vsig?zip/|(?<=\.zip)/[^/]+\.hgt$|\|layer(name|id)=.*")
_WARNING = "warning: "
_TERRAIN = "  terrain  "  # starts a line of the report


class Import(Algorithm):
    """Makes a region file from an OpenStreetMap extract and terrain. The other algorithms work on that file.

    It derives each road's bends, grade and width. The log ends with what was read, assumed and not understood.

    Terrain is SRTM .hgt (also zipped) or GeoTIFF. Without it, every road counts as level.

    The import runs on this computer, so it needs the rescueroute program here.
    """

    command = "import"
    title = "Import region"

    def define(self) -> list[Parameter]:
        extracts = "OpenStreetMap extracts (*.pbf *.osm *.gz *.bz2);;All files (*.*)"
        return [
            explained(
                QgsProcessingParameterFile("EXTRACT", "OpenStreetMap extract", fileFilter=extracts),
                "A .osm.pbf or .osm file, or the https address of one.",
            ),
            QgsProcessingParameterMultipleLayers("DEM", "Terrain files", compat.FILES, optional=True),
            QgsProcessingParameterBoolean("DOWNLOAD_DEM", "Download terrain from the internet", False),
            QgsProcessingParameterBoolean("USE", "Make this the region in the settings", True),
            *advanced(
                QgsProcessingParameterMultipleLayers("MORE_EXTRACTS", "More extracts", compat.FILES, optional=True),
                QgsProcessingParameterFile("SURVEY", "Survey table, keyed by OSM way", optional=True),
                text("ENCODING", "Code page of the survey, such as gbk"),
            ),
            QgsProcessingParameterFileDestination("OUTPUT", "Region file", "Region files (*.rrg)"),
        ]

    def perform(self, run: Run) -> None:
        target = os.path.abspath(self.parameterAsFileOutput(run.values, "OUTPUT", run.context))
        process = Process(["import", f"--output={target}", *self._arguments(run)])
        try:
            _follow(run, process)
        finally:
            process.stop()
        run.results["OUTPUT"] = target
        run.conclude(f"Wrote {target}.")
        if run.flag("USE"):
            replace(Settings.load(), region=target).save()
            run.conclude("It is now the region in the settings.")
            if target.startswith(os.path.abspath(QgsProcessingUtils.tempFolder())):
                run.warn("the region is a temporary file, which is deleted when QGIS closes")
        self.provider().imported.emit(target)

    def _arguments(self, run: Run) -> list[str]:
        def files(name: str) -> list[str]:
            sources = self.parameterAsFileList(run.values, name, run.context) if run.given(name) else []
            return [_GDAL_DRESSING.sub("", source) for source in sources]

        options = [f"--dem={os.path.abspath(path)}" for path in files("DEM")]
        if run.flag("DOWNLOAD_DEM"):
            options.append("--dem=auto")
        options += [f"--{name.lower()}={run.text(name)}" for name in ("SURVEY", "ENCODING") if run.given(name)]
        return [*options, "--", *map(canonical, [run.text("EXTRACT"), *files("MORE_EXTRACTS")])]


def _follow(run: Run, process: Process) -> None:
    step = ""
    for line in process.lines(run.feedback):
        progress = _PROGRESS.fullmatch(line)
        if progress:
            run.step(int(progress[2]), progress[1] if progress[1] != step else "")
            step = progress[1]
        elif line.startswith(_WARNING):
            run.warn(line[len(_WARNING):])
        elif line.startswith(_TERRAIN) and "covers 100 %" not in line:
            run.warn(line[len(_TERRAIN):])
        elif line and not line.startswith("Wrote "):
            run.feedback.pushConsoleInfo(line)
