"""Runs a command of the program for an algorithm, with its progress, its warnings and its report."""

from __future__ import annotations

import re
from typing import IO

from qgis.PyQt.QtCore import QUrl

from ..language import tr
from ..program import Process
from .run import Run

_PROGRESS = re.compile(r"(\S.*): (\d+) %")
# The dialog turns a file that it can open as a layer into that layer's source.
_GDAL_DRESSING = re.compile(r"^/vsig?zip/|(?<=\.zip)/[^/]+\.hgt$|\|layer(name|id)=.*")
_WARNING = tr("warning: ")  # as the program spells it


def files(run: Run, name: str) -> list[str]:
    """Returns each file once, even if several of its layers were chosen."""
    sources = run.algorithm.parameterAsFileList(run.values, name, run.context) if run.given(name) else []
    paths = (QUrl(s).toLocalFile() if s.startswith("file:") else _GDAL_DRESSING.sub("", s) for s in sources)
    return list(dict.fromkeys(paths))


def follow(run: Run, arguments: list[str], output: IO[bytes] | None = None) -> list[str]:
    """Returns what the command said, apart from its progress. Output takes its standard output."""
    process, said, step = Process(arguments, output), [], ""
    try:
        for line in process.lines(run.feedback):
            progress = _PROGRESS.fullmatch(line)
            if progress:
                run.step(int(progress[2]), progress[1] if progress[1] != step else "")
                step = progress[1]
                continue
            said.append(line)
            if line.startswith(_WARNING):
                run.warn(line[len(_WARNING):])
            elif line:
                run.feedback.pushConsoleInfo(line)
    finally:
        process.stop()
    return said
