"""Gives a client for any region, starting and stopping servers on loopback as needed."""

from __future__ import annotations

import os
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Iterator

from qgis.core import QgsFeedback
from qgis.PyQt.QtCore import QObject, pyqtSignal

from .client import Client
from .errors import SETTINGS_MENU, Cancelled, Failure
from .language import tr
from .program import Process
from .settings import SAMPLE, Settings, canonical, is_address

_READY = "listening on "
# The user can cancel, so a server of their own needs no time limit.
_OPTIONS = ["--listen", "127.0.0.1:0", "--log-level", "error", "--solve-time", "24h", "--study-time", "24h"]


@dataclass
class _Server:
    region: str
    version: tuple[int, ...]
    process: Process
    address: str
    users: int = 0


class Servers(QObject):
    """Safe for any thread. A server runs on until another is started, unless it is in use or on the map."""

    started = pyqtSignal(str)  # the region

    def __init__(self) -> None:
        super().__init__()
        self.on_map: frozenset[str] = frozenset()  # the regions that layers draw from
        self._running: list[_Server] = []
        self._lock = threading.Lock()  # for the list and the counts of users
        self._turn = threading.Lock()  # held during a start, so that a region is not loaded twice

    @contextmanager
    def client(self, region: str, feedback: QgsFeedback) -> Iterator[Client]:
        """Region is spelt as `canonical` does."""
        if is_address(region):
            settings = Settings.load()
            yield Client(region, settings.token if region == canonical(settings.server) else "")
            return
        while not self._turn.acquire(timeout=0.1):
            if feedback.isCanceled():
                raise Cancelled()
        try:
            server = self._borrow(region) or self._start(region, feedback)
        finally:
            self._turn.release()
        try:
            yield Client(server.address)
        finally:
            with self._lock:
                server.users -= 1

    def stop(self) -> None:
        with self._lock:
            servers, self._running = self._running, []
        for server in servers:
            server.process.stop()

    def _borrow(self, region: str) -> _Server | None:
        version = _file_version(region)
        with self._lock:
            for server in self._running:
                if (server.region, server.version) == (region, version) and server.process.running():
                    server.users += 1
                    return server
        return None

    def _start(self, region: str, feedback: QgsFeedback) -> _Server:
        with self._lock:
            idle = [s for s in self._running if not s.users and (s.region == region or s.region not in self.on_map)]
            self._running = [s for s in self._running if s not in idle]
        for server in idle:
            server.process.stop()

        version, process = _file_version(region), Process(["serve", *_OPTIONS, "--", region])
        try:
            server = _Server(region, version, process, _address(process, feedback), users=1)
        except Failure:
            process.stop()
            raise
        with self._lock:
            self._running.append(server)
        self.started.emit(region)
        return server


def _address(process: Process, feedback: QgsFeedback) -> str:
    for line in process.lines(feedback):
        if line.startswith(_READY):
            return line[len(_READY):]
    raise Failure(tr("The program ended without serving the region. Check it in {}.", SETTINGS_MENU))


def _file_version(region: str) -> tuple[int, ...]:
    """Changes when the region is imported again."""
    if region == SAMPLE:
        return ()
    try:
        status = os.stat(region)
    except OSError as error:
        raise Failure(tr("The region file {} cannot be read: {}.", region, error.strerror)) from None
    return status.st_ino, status.st_size, status.st_mtime_ns
