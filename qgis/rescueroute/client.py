"""Talks to a rescueroute server."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Callable, Dict
from urllib.parse import urlencode

from qgis.core import QgsFeedback, QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, QTimer, QUrl
from qgis.PyQt.QtNetwork import QHostAddress, QNetworkProxy, QNetworkReply, QNetworkRequest

from .errors import SETTINGS_MENU, Cancelled, Failure, NotFound, Refusal
from .language import LANGUAGE, tr

Json = Dict[str, Any]

_TICK_MS = 500


@dataclass(frozen=True)
class Client:
    address: str
    token: str = field(default="", repr=False)

    def get(self, path: str, feedback: QgsFeedback) -> Json:
        return self.decode(self._exchange(path, None, feedback))

    def ask(self, path: str, query: Json, feedback: QgsFeedback) -> Json:
        """Is get for an answer that has texts for people."""
        return self.get(_with_query(path, query), feedback)

    def schema(self, feedback: QgsFeedback) -> Json:
        """Returns the server's column aliases, result fields and scenario conditions."""
        try:
            return self.get("/v1/schema", feedback)
        except NotFound:
            raise Failure(
                tr("The rescueroute server at {} is older than this plugin. "
                   "Upgrade the rescueroute program that runs it to the plugin's version.", self.address)
            ) from None

    def post(self, path: str, query: Json, body: Json | bytes, feedback: QgsFeedback) -> Json:
        return self.decode(self.download(path, query, body, feedback))

    def download(
        self, path: str, query: Json, body: Json | bytes, feedback: QgsFeedback, tick: Callable[[], None] | None = None,
    ) -> bytes:
        """Posts, and waits as long as the server works on it. Tick is called twice a second meanwhile."""
        data = body if isinstance(body, bytes) else json.dumps(body, separators=(",", ":")).encode()
        return self._exchange(_with_query(path, query), data, feedback, tick)

    def decode(self, answer: bytes) -> Json:
        decoded = _json_object(answer)
        if decoded is None:
            raise Failure(self._foreign(200))
        return decoded

    def _exchange(
        self, path: str, body: bytes | None, feedback: QgsFeedback, tick: Callable[[], None] | None = None,
    ) -> bytes:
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
            _wait(reply, feedback, tick)
            return self._body(reply)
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

    def _body(self, reply: QNetworkReply) -> bytes:
        status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
        if not status or (status == 200 and reply.error() != QNetworkReply.NetworkError.NoError):
            raise Failure(tr(
                "The rescueroute server at {} does not answer ({}). Check that it is running, "
                "or choose another region in {}.", self.address, reply.errorString(), SETTINGS_MENU,
            ))
        if status == 401:
            raise Failure(tr("The server at {} needs its token: enter it in {}.", self.address, SETTINGS_MENU))
        body = bytes(reply.readAll())
        if status == 200:
            return body
        problem = _json_object(body) or {}
        if "detail" in problem and status != 404:
            raise Refusal(str(problem["detail"]))
        raise (NotFound if status == 404 else Failure)(self._foreign(status))

    def _foreign(self, status: int) -> str:
        return tr("{} does not answer like a rescueroute server (HTTP {}). Check the address.", self.address, status)


def _with_query(path: str, query: Json) -> str:
    """Leaves out what is None. English is not asked for by name, so that the server can use answers that it keeps."""
    query = {**query, "lang": None if LANGUAGE == "en" else LANGUAGE}
    return f"{path}?{urlencode({name: value for name, value in query.items() if value is not None})}"


def _json_object(body: bytes) -> Json | None:
    try:
        decoded = json.loads(body)
    except ValueError:
        return None
    return decoded if isinstance(decoded, dict) else None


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


def _wait(reply: QNetworkReply, feedback: QgsFeedback, tick: Callable[[], None] | None) -> None:
    def waiting() -> bool:
        return not reply.isFinished() and not feedback.isCanceled()

    loop, timer = QEventLoop(), QTimer()
    for signal in (reply.finished, feedback.canceled, timer.timeout):
        signal.connect(loop.quit)
    timer.setSingleShot(True)
    while waiting():
        timer.start(_TICK_MS)
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        if tick and waiting():
            tick()
    timer.stop()
    if feedback.isCanceled():
        reply.abort()  # the server stops solving when its client hangs up
        raise Cancelled()
