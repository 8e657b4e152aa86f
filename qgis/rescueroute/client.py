"""Talks to a rescueroute server."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Dict
from urllib.parse import urlencode

from qgis.core import QgsFeedback, QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, QTimer, QUrl
from qgis.PyQt.QtNetwork import QHostAddress, QNetworkProxy, QNetworkReply, QNetworkRequest

from .errors import SETTINGS_MENU, Cancelled, Failure, NotFound, Refusal

Json = Dict[str, Any]


@dataclass(frozen=True)
class Client:
    address: str
    token: str = field(default="", repr=False)

    def get(self, path: str, feedback: QgsFeedback) -> Json:
        return self._exchange(path, None, feedback)

    def schema(self, feedback: QgsFeedback) -> Json:
        """Returns the server's column aliases, result fields and scenario conditions."""
        try:
            return self.get("/v1/schema", feedback)
        except NotFound:
            raise Failure(
                f"The rescueroute server at {self.address} is older than this plugin. "
                "Upgrade the rescueroute program that runs it to the plugin's version."
            ) from None

    def post(self, path: str, query: Json, body: Json, feedback: QgsFeedback) -> Json:
        """Waits as long as the server works on it. Query leaves out what is None."""
        given = urlencode({name: value for name, value in query.items() if value is not None})
        return self._exchange(f"{path}?{given}", json.dumps(body, separators=(",", ":")).encode(), feedback)

    def _exchange(self, path: str, body: bytes | None, feedback: QgsFeedback) -> Json:
        request = self._request(path)
        manager = _manager(request.url())
        if body is None:
            reply = manager.get(request)
        else:
            request.setRawHeader(b"Content-Type", b"application/json")
            reply = manager.post(request, body)
            _lift_timeout(reply)
        # PyQt hears of the reply's end late, in the main thread, and would then take
        # whichever object has its address by that time for the deleted one.
        with suppress(TypeError):  # nothing was connected
            reply.destroyed.disconnect()
        try:
            _wait(reply, feedback)
            return self._decode(reply)
        finally:
            reply.deleteLater()

    def _request(self, path: str) -> QNetworkRequest:
        request = QNetworkRequest(QUrl(self.address + path))
        attribute = QNetworkRequest.Attribute
        request.setAttribute(attribute.CacheLoadControlAttribute, QNetworkRequest.CacheLoadControl.AlwaysNetwork)
        request.setAttribute(attribute.CacheSaveControlAttribute, False)
        # A redirect could turn a POST into a GET, which drops the closures, or take the token elsewhere.
        request.setAttribute(attribute.RedirectPolicyAttribute, QNetworkRequest.RedirectPolicy.ManualRedirectPolicy)
        if self.token:
            request.setRawHeader(b"Authorization", f"Bearer {self.token}".encode())
        return request

    def _decode(self, reply: QNetworkReply) -> Json:
        status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
        if not status or (status == 200 and reply.error() != QNetworkReply.NetworkError.NoError):
            raise Failure(
                f"The rescueroute server at {self.address} does not answer ({reply.errorString()}). "
                f"Check that it is running, or choose another region in {SETTINGS_MENU}."
            )
        if status == 401:
            raise Failure(f"The server at {self.address} needs its token: enter it in {SETTINGS_MENU}.")
        try:
            answer = json.loads(bytes(reply.readAll()))
        except ValueError:
            answer = None
        if isinstance(answer, dict) and status == 200:
            return answer
        if isinstance(answer, dict) and "detail" in answer and status != 404:
            raise Refusal(str(answer["detail"]))
        kind = NotFound if status == 404 else Failure
        raise kind(f"{self.address} does not answer like a rescueroute server (HTTP {status}). Check the address.")


def _manager(url: QUrl) -> QgsNetworkAccessManager:
    """Returns QGIS's manager, or one without its proxy for this computer, which a proxy cannot reach."""
    if url.host() != "localhost" and not QHostAddress(url.host()).isLoopback():
        return QgsNetworkAccessManager.instance()
    direct = QgsNetworkAccessManager()
    direct.setProxy(QNetworkProxy(QNetworkProxy.ProxyType.NoProxy))
    return direct


def _lift_timeout(reply: QNetworkReply) -> None:
    """QGIS gives up after a silent minute, and a province's study takes longer."""
    for timer in reply.findChildren(QTimer):
        timer.blockSignals(True)


def _wait(reply: QNetworkReply, feedback: QgsFeedback) -> None:
    loop = QEventLoop()
    reply.finished.connect(loop.quit)
    feedback.canceled.connect(loop.quit)
    while not reply.isFinished() and not feedback.isCanceled():
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if feedback.isCanceled():
        reply.abort()  # the server stops solving when its client hangs up
        raise Cancelled()
