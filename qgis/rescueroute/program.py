"""Finds and runs the rescueroute program."""

from __future__ import annotations

import os
import queue
import shutil
import subprocess
import sys
import threading
from typing import IO, Iterator

from qgis.core import QgsFeedback

from .errors import SETTINGS_MENU, Cancelled, Failure
from .language import LANGUAGE, tr
from .settings import Settings

# A QGIS that is started from the desktop often lacks these in its PATH.
_USUAL_FOLDERS = ("~/go/bin", "~/.local/bin", "/usr/local/bin", "/opt/homebrew/bin")


def find(chosen: str = "") -> str:
    """Returns the program's path: the chosen one, or else the first that is in a usual place."""
    chosen = chosen or os.environ.get("RESCUEROUTE_BIN", "")
    folders = os.get_exec_path() + [os.path.expanduser(folder) for folder in _USUAL_FOLDERS]
    path = shutil.which(chosen or "rescueroute", path=os.pathsep.join(folders))
    if path:
        return os.path.abspath(path)
    problem = tr("The rescueroute program was not found")
    if chosen:
        problem = tr("{} is not a program that can be run", chosen)
    raise Failure(tr("{}. Install it, then choose it in {}, or put it on the PATH.", problem, SETTINGS_MENU))


class Process:
    """A running command. It is not a QProcess, because that belongs to one thread, and a server outlives it."""

    def __init__(self, arguments: list[str], output: IO[bytes] | None = None) -> None:
        path = find(Settings.load().program)
        environment = {name: value for name, value in os.environ.items() if name != "RESCUEROUTE_TOKEN"}
        # The pipe closes however QGIS ends, so even a crash leaves nothing behind.
        environment["RESCUEROUTE_STOP_WITH_STDIN"] = "1"
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NO_WINDOW
        try:
            self._child = subprocess.Popen(
                [path, f"--lang={LANGUAGE}", *arguments], env=environment, creationflags=flags,
                encoding="utf-8", errors="replace",
                stdin=subprocess.PIPE, stdout=output or subprocess.DEVNULL, stderr=subprocess.PIPE,
            )
        except OSError as error:
            raise Failure(tr("{} cannot be run: {}.", path, error.strerror)) from None
        self._lines: queue.Queue[str | None] = queue.Queue()
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        if self._child.stderr:
            with self._child.stderr as stream:
                for line in stream:
                    self._lines.put(line.rstrip())
        self._lines.put(None)

    def lines(self, feedback: QgsFeedback) -> Iterator[str]:
        """Yields what the command says until it ends. If it fails, that is raised with its reason."""
        reason: list[str] = []
        while not feedback.isCanceled():
            try:
                line = self._lines.get(timeout=0.1)
            except queue.Empty:
                continue
            if line is None:
                status = self._child.wait()
                if status != 0:
                    raise Failure("\n".join(reason) or tr("rescueroute ended unexpectedly, with status {}.", status))
                return
            if reason or line.startswith("rescueroute: "):
                reason.append(line)
            else:
                yield line
        raise Cancelled()

    def running(self) -> bool:
        return self._child.poll() is None

    def stop(self) -> None:
        """Lets the command clean up, and kills it if that takes long."""
        if self._child.stdin:
            self._child.stdin.close()
        try:
            self._child.wait(timeout=3)
        except subprocess.TimeoutExpired:
            self._child.kill()
            self._child.wait()
