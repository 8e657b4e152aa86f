"""In the QGIS window, behind a proxy that is down, a user gets from the zip to a styled plan."""

import json
import os
import shutil
import socket
import unittest
from pathlib import Path

import harness as h

SETTINGS = r"""
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
[PythonPlugins]
MetaSearch=false
db_manager=false
[proxy]
proxyEnabled=true
proxyType=HttpProxy
proxyHost=127.0.0.1
proxyPort={port}
[rescueroute]
region={region}
"""


@unittest.skipUnless(shutil.which("xvfb-run") or os.environ.get("CI"), "xvfb-run is missing")
class DesktopTest(h.Case):
    def test_a_session(self):
        folder = h.SCRATCH / "desktop"
        (folder / "profiles/default/QGIS").mkdir(parents=True)
        region, outcome = shutil.copy(h.REGION, folder / "region.rrg"), folder / "outcome.txt"
        given = {
            "zip": str(h.ZIP), "region": str(region), "outcome": str(outcome), "site": h.SCENARIO["site"],
            "from": "{},{} [EPSG:4326]".format(*h.DEPOTS[0]["location"]), "to": f"{h.SITE} [EPSG:4326]",
        }
        environment = {**os.environ, "DESKTOP_SESSION": json.dumps(given), "QGIS_CUSTOM_CONFIG_PATH": str(folder)}
        environment["QT_QPA_PLATFORM"] = "xcb"  # off screen there is no clipboard, and QGIS 3.22 crashes
        with socket.socket() as deaf:
            deaf.bind(("127.0.0.1", 0))
            settings = SETTINGS.format(port=deaf.getsockname()[1], region=region)
            (folder / "profiles/default/QGIS/QGIS3.ini").write_text(settings)
            script = Path(__file__).with_name("desktop_session.py")
            h.call("xvfb-run", "-a", "qgis", "--nologo", "--noversioncheck", "--code", script, env=environment)
        self.assertEqual(outcome.read_text(), "all went well")
        self.assertEqual(h.servers_of(region), [])
