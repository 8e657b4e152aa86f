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
from ..language import tr
from ..settings import Settings, canonical
from . import command
from .base import Algorithm
from .parameters import Parameter, advanced, explained, text
from .run import Run

# The line of the report that says how much terrain there is, unless it is whole.
_SOME_TERRAIN = re.compile(rf"  {tr('terrain')}  +(?!.*100 ?%)(\S.*)")


class Import(Algorithm):
    """Makes a region file from an OpenStreetMap extract and terrain. The other algorithms work on that file.

    It derives each road's bends, grade and width. The log ends with what was read, assumed and not understood.

    Terrain is SRTM .hgt (also zipped) or GeoTIFF. Without it, every road counts as level.

    The import runs on this computer, so it needs the rescueroute program here.
    """

    command = "import"
    title = tr("Import region")

    def define(self) -> list[Parameter]:
        extracts = tr("OpenStreetMap extracts (*.pbf *.osm *.gz *.bz2);;All files (*.*)")
        return [
            explained(
                QgsProcessingParameterFile("EXTRACT", tr("OpenStreetMap extract"), fileFilter=extracts),
                tr("A .osm.pbf or .osm file, or the https address of one."),
            ),
            QgsProcessingParameterMultipleLayers("DEM", tr("Terrain files"), compat.FILES, optional=True),
            QgsProcessingParameterBoolean("DOWNLOAD_DEM", tr("Download terrain from the internet"), False),
            QgsProcessingParameterBoolean("USE", tr("Make this the region in the settings"), True),
            *advanced(
                QgsProcessingParameterMultipleLayers("MORE_EXTRACTS", tr("More extracts"), compat.FILES, optional=True),
                QgsProcessingParameterFile("SURVEY", tr("Survey table, keyed by OSM way"), optional=True),
                text("ENCODING", tr("Code page of the survey, such as gbk")),
            ),
            QgsProcessingParameterFileDestination("OUTPUT", tr("Region file"), tr("Region files (*.rrg)")),
        ]

    def perform(self, run: Run) -> None:
        target = os.path.abspath(self.parameterAsFileOutput(run.values, "OUTPUT", run.context))
        said = command.follow(run, ["import", f"--output={target}", *self._arguments(run)])
        run.warn(*(found[1] for found in map(_SOME_TERRAIN.fullmatch, said) if found))
        run.results["OUTPUT"] = target
        run.conclude(tr("The region file is {}.", target))
        if run.flag("USE"):
            replace(Settings.load(), region=target).save()
            run.conclude(tr("It is now the region in the settings."))
            if target.startswith(os.path.abspath(QgsProcessingUtils.tempFolder())):
                run.warn(tr("the region is a temporary file, which is deleted when QGIS closes"))
        self.provider().imported.emit(target)

    def _arguments(self, run: Run) -> list[str]:
        options = [f"--dem={os.path.abspath(path)}" for path in command.files(run, "DEM")]
        if run.flag("DOWNLOAD_DEM"):
            options.append("--dem=auto")
        options += [f"--{name.lower()}={run.text(name)}" for name in ("SURVEY", "ENCODING") if run.given(name)]
        return [*options, "--", *map(canonical, [run.text("EXTRACT"), *command.files(run, "MORE_EXTRACTS")])]
