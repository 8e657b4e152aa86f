"""The plugin reaches, starts, restarts and stops servers, and says plainly when it cannot."""

import shutil
import socket
import threading
import time
import zipfile
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from qgis.core import QgsNetworkAccessManager, QgsSettings, QgsTask

import harness as h

ENDS = dict(FROM="{},{}".format(*h.DEPOTS[0]["location"]), TO=h.SITE)


@contextmanager
def mock(on_post, page=b"{}", missing=None):
    """Yields the address of a server that answers any GET with a page, except for the missing path."""
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.reply(404 if self.path == missing else 200, page)

        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            on_post(self)

        def reply(self, status, body):
            self.send_response(status)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


class ConfiguredServerTest(h.Case):
    def test_a_stopped_server_gives_a_plain_message(self):
        with h.server() as address:
            self.succeed("route", REGION=address, **ENDS)
        self.refuse("route", f"^The rescueroute server at {address} does not answer", REGION=address, **ENDS)

    def test_the_token_goes_only_to_the_server_in_the_settings(self):
        with h.server(token="sesame") as address:
            self.set("rescueroute/token", "sesame")
            self.set("rescueroute/server", address + "/elsewhere")
            self.refuse("route", "needs its token", REGION=address, **ENDS)
            self.set("rescueroute/server", address + "/")
            self.set("rescueroute/region", address)
            self.succeed("route", REGION=None, **ENDS)

    def test_another_kind_of_server_is_told_apart(self):
        with mock(None, page=b"<html>Welcome</html>") as address:
            self.refuse("route", "does not answer like a rescueroute server", REGION=address, **ENDS)

    def test_a_server_without_the_schema_needs_upgrading(self):
        with mock(None, missing="/v1/schema") as address:
            self.refuse("route", "older than this plugin. Upgrade", REGION=address, **ENDS)

    def test_cancel_hangs_up(self):
        log, hung_up = h.Log(), []

        def cancel(handler):
            log.cancel()
            handler.connection.settimeout(20)
            hung_up.append(handler.connection.recv(1) == b"")

        with mock(cancel) as address:
            self.refuse("route", "^Cancelled", log, REGION=address, **ENDS)
        self.assertEqual(h.soon(lambda: hung_up), [True])

    def test_the_servers_progress_is_shown(self):
        log, steps = h.Log(), []
        log.setProgressText = steps.append

        def slow(handler):
            h.soon(lambda: "checking sites" in steps)
            steps.append(log.progress())
            handler.reply(400, b'{"detail": "enough"}')

        with mock(slow, page=b'{"step": "checking sites", "done": 1, "total": 4}') as address:
            self.refuse("route", "^enough", log, REGION=address, **ENDS)
        self.assertEqual(steps[-2:], ["checking sites", 20 + 60 / 4])

    def test_solving_may_outlast_the_network_timeout_of_qgis(self):
        def slow(handler):
            time.sleep(1)
            handler.reply(200, b'{"heard": "at last"}')

        self.addCleanup(QgsNetworkAccessManager.setTimeout, QgsNetworkAccessManager.timeout())
        QgsNetworkAccessManager.setTimeout(200)
        with mock(slow) as address, h.PLUGIN.servers.client(address, h.Log()) as client:
            self.assertEqual(client.post("/v1/readiness", {}, {}, h.Log()), {"heard": "at last"})

    def test_loopback_bypasses_the_proxy(self):
        manager = QgsNetworkAccessManager.instance()
        self.addCleanup(manager.setupDefaultProxyAndCache)
        with socket.socket() as deaf:
            deaf.bind(("127.0.0.1", 0))
            proxy = dict(Enabled=True, Type="HttpProxy", Host="127.0.0.1", Port=deaf.getsockname()[1])
            for name, value in proxy.items():
                self.set(f"proxy/proxy{name}", value)
            manager.setupDefaultProxyAndCache()
            self.succeed("route", **ENDS)


class StartedServerTest(h.Case):
    def test_it_is_reused_until_the_region_changes(self):
        region = str(shutil.copy(h.REGION, h.SCRATCH / "changing.rrg"))

        def climb():
            return h.rows_of(self.succeed("route", REGION=region, **ENDS)["OUTPUT"])[0]["climb_m"]

        self.assertGreater(climb(), 0)
        first, = h.servers_of(region)
        climb()
        self.assertEqual(h.servers_of(region), [first])

        h.call(h.PROGRAM, "import", h.EXTRACT, "-o", region)
        self.assertIsNone(climb())
        self.assertEqual(len(h.servers_of(region)), 1)

        self.succeed("route", **ENDS)
        self.assertEqual(h.servers_of(region), [])

    def test_requests_from_a_worker_thread_do_not_disturb_each_other(self):
        answers, feedback = [], h.Log()

        def work(task):
            with h.PLUGIN.servers.client(str(h.REGION), feedback) as client:
                answers.extend(client.post("/v1/dispatch", {"site": h.SITE}, {}, feedback) for _ in range(40))

        task = QgsTask.fromFunction("requests", work, on_finished=lambda *outcome: answers.append(outcome))
        h.APPLICATION.taskManager().addTask(task)
        h.soon(lambda: h.APPLICATION.processEvents() or (answers and isinstance(answers[-1], tuple)))
        self.assertEqual(answers.pop(), (None,))
        self.assertEqual(answers, answers[:1] * 40)

    def test_one_that_died_is_started_again(self):
        self.succeed("route", **ENDS)
        for running in h.PLUGIN.servers._running:
            running.process.stop()
        self.succeed("route", **ENDS)

    def test_what_is_missing_or_damaged_is_named(self):
        damaged = h.SCRATCH / "damaged.rrg"
        damaged.write_bytes(h.REGION.read_bytes()[:5000])
        self.refuse("route", "^rescueroute: .*damaged.rrg", REGION=str(damaged), **ENDS)
        self.refuse("route", "none.rrg cannot be read", REGION=str(h.SCRATCH / "none.rrg"), **ENDS)
        self.refuse("route", "^No region is chosen", REGION=None, **ENDS)
        self.set("rescueroute/program", str(damaged))
        self.refuse("route", "damaged.rrg is not a program", REGION="sample", **ENDS)


class ImportTest(h.Case):
    def test_a_bad_extract_is_named(self):
        page = h.SCRATCH / "page.osm.pbf"
        page.write_text("<html>Not found</html>")
        self.refuse("import", "^rescueroute: .*page.osm.pbf", EXTRACT=str(page), OUTPUT=str(h.SCRATCH / "no.rrg"))

    def test_zipped_terrain_is_found_as_the_dialog_spells_it(self):
        dem, target = h.SCRATCH / f"{h.DEM.name}.zip", h.SCRATCH / "zipped.rrg"
        with zipfile.ZipFile(dem, "w") as archive:
            archive.write(h.DEM, h.DEM.name)
        self.addCleanup(QgsSettings().remove, "rescueroute")
        result = self.succeed("import", EXTRACT=str(h.EXTRACT), DEM=[f"/vsizip/{dem}"], OUTPUT=str(target))
        self.assertEqual(result["WARNINGS"], "")
        self.assertGreater(h.rows_of(self.succeed("route", REGION=None, **ENDS)["OUTPUT"])[0]["climb_m"], 0)

    def test_cancel_ends_the_process_and_keeps_the_old_file(self):
        """The extract's address never answers, so only the cancel can end the import."""
        target, log = h.SCRATCH / "kept.rrg", h.Log()
        target.write_text("old")
        with socket.create_server(("127.0.0.1", 0)) as silent:
            silent.settimeout(20)
            held = []
            threading.Thread(target=lambda: (held.append(silent.accept()[0]), log.cancel())).start()
            extract = f"https://127.0.0.1:{silent.getsockname()[1]}/region.osm.pbf"
            self.refuse("import", "^Cancelled", log, EXTRACT=extract, OUTPUT=str(target))
            held[0].close()
        self.assertNotIn(f"--output={target}", h.call("ps", "-A", "-ww", "-o", "args="))
        self.assertEqual(target.read_text(), "old")
