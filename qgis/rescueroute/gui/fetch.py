"""Asks a region's server in the background, since the server may have to start first."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import QgsFeedback, QgsTask

from ..client import Client
from ..errors import Cancelled, Failure
from ..language import tr
from ..servers import Servers


class Fetch(QgsTask):
    """Its outcome is what ask returns, or a Failure. Done is called in the main thread."""

    def __init__(
        self, servers: Servers, region: str, ask: Callable[[Client, QgsFeedback], Any], done: Callable[[Fetch], None],
    ) -> None:
        super().__init__(tr("Opening the region {}", region))
        self._servers, self._ask, self._done, self._feedback = servers, ask, done, QgsFeedback()
        self.region = region
        self.outcome: Any = Cancelled()

    def run(self) -> bool:
        try:
            with self._servers.client(self.region, self._feedback) as client:
                self.outcome = self._ask(client, self._feedback)
        except Failure as failure:
            self.outcome = failure
        return True

    def cancel(self) -> None:
        self._feedback.cancel()
        super().cancel()

    def finished(self, result: bool) -> None:
        self._done(self)
