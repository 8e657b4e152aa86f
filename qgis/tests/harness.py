"""Installs the plugin, starts QGIS and imports the sample, once for all tests. Run them with qgis/test."""

import atexit
import json
import os
import shutil
import subprocess
import sys
import time
import unittest
import zipfile
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from qgis.core import (
    QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsFeature, QgsGeometry,
    QgsProcessingContext, QgsProcessingFeedback, QgsProject, QgsSettings, QgsVectorLayer,
)

PROGRAM = os.environ["RESCUEROUTE_BIN"]
SCRATCH = Path(os.environ["SCRATCH"])
PLUGINS = Path(os.environ["QGIS_CUSTOM_CONFIG_PATH"], "profiles/default/python/plugins")
UTM = "EPSG:32605"  # the sample's zone


def call(*arguments, **options):
    done = subprocess.run(list(map(str, arguments)), capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, f"{arguments}: status {done.returncode}\n{done.stdout}\n{done.stderr}"
    return done.stdout


def package(folder):
    return Path(call(sys.executable, Path(__file__).parent.parent / "package.py", folder).strip())


ZIP = package(SCRATCH)
with zipfile.ZipFile(ZIP) as archive:
    archive.extractall(PLUGINS)
sys.path.insert(0, str(PLUGINS))

SAMPLE = SCRATCH / "sample"
REGION, SCENARIO_FILE = SAMPLE / "région 1.rrg", SAMPLE / "scenario.json"
call(PROGRAM, "sample", SAMPLE)
EXTRACT, DEM = next(SAMPLE.glob("*.osm")), next(SAMPLE.glob("*.hgt"))
call(PROGRAM, "import", EXTRACT, "--dem", DEM, "-o", REGION)
SCENARIO = json.loads(SCENARIO_FILE.read_text())
DEPOTS = SCENARIO["depots"]
SITE = "{},{}".format(*SCENARIO["site"])

APPLICATION = QgsApplication([], True)
APPLICATION.initQgis()
PLUGIN = __import__("rescueroute").classFactory(None)
PLUGIN.initProcessing()
atexit.register(PLUGIN.servers.stop)


def transformed(wkt, crs):
    geometry, wgs84 = QgsGeometry.fromWkt(wkt), QgsCoordinateReferenceSystem("EPSG:4326")
    geometry.transform(QgsCoordinateTransform(wgs84, QgsCoordinateReferenceSystem(crs), QgsProject.instance()))
    return geometry


def point(location):
    return "POINT({} {})".format(*location)


def memory_layer(kind, fields, rows, crs="EPSG:4326"):
    """A row is WKT in WGS 84, or None, and then its values."""
    layer = QgsVectorLayer(f"{kind}?crs={crs}" + "".join(f"&field={f}" for f in fields), "mine", "memory")
    for wkt, *values in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes(values)
        if wkt:
            feature.setGeometry(transformed(wkt, crs))
        assert layer.dataProvider().addFeature(feature)
    return layer


def rows_of(layer):
    names = [name for name in layer.fields().names() if name != "fid"]
    return [{n: None if getattr(f[n], "isNull", bool)() else f[n] for n in names} for f in layer.getFeatures()]


def types_of(layer):
    return [(field.name(), field.type()) for field in layer.fields() if field.name() != "fid"]


def command_line(command, *arguments, layer=None):
    """Returns a layer of the GeoPackage that a command writes."""
    path = SCRATCH / f"{command}-{time.monotonic_ns()}.gpkg"
    call(PROGRAM, command, REGION, *arguments, "-o", path)
    return QgsVectorLayer(f"{path}|layername={layer}" if layer else str(path), command)


def scenario_file(**members):
    path = SCRATCH / f"scenario-{time.monotonic_ns()}.json"
    path.write_text(json.dumps(members))
    return str(path)


def qgis_process(*arguments):
    # Debian's wrapper passes the program a flag that it rejects.
    return [shutil.which("qgis_process.bin") or "qgis_process", *map(str, arguments)]


@cache
def enable_in_qgis_process():
    call(*qgis_process("plugins", "enable", "rescueroute"))


def servers_of(region):
    """Returns the ids of the processes that serve a region."""
    lines = call("ps", "-A", "-ww", "-o", "pid=,args=").splitlines()
    return [int(line.split()[0]) for line in lines if " serve " in line and line.endswith(f" -- {region}")]


def soon(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


@contextmanager
def server(*arguments, token=""):
    """Runs a server as an administrator would, and yields its address."""
    with subprocess.Popen(
        [PROGRAM, "serve", REGION, "--listen", "127.0.0.1:0", "--log-level", "error", *arguments],
        stderr=subprocess.PIPE, text=True, env={**os.environ, "RESCUEROUTE_TOKEN": token},
    ) as process:
        try:
            yield next(line for line in process.stderr if line.startswith("listening on")).split()[-1]
        finally:
            process.kill()


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.errors = []

    def reportError(self, error, fatalError=False):
        self.errors.append(error)


class Case(unittest.TestCase):
    maxDiff = None

    def set(self, key, value):
        QgsSettings().setValue(key, value)
        self.addCleanup(QgsSettings().remove, key)

    def attempt(self, name, log, values):
        algorithm = APPLICATION.processingRegistry().createAlgorithmById(f"rescueroute:{name}")
        context = QgsProcessingContext()
        results, ok = algorithm.run({"REGION": str(REGION), "OUTPUT": "memory:", **values}, context, log)
        return {key: context.takeResultLayer(v) or v if isinstance(v, str) else v for key, v in results.items()}, ok

    def succeed(self, name, **values):
        log = Log()
        results, ok = self.attempt(name, log, values)
        self.assertTrue(ok, log.errors)
        return results

    def refuse(self, name, message, log=None, **values):
        log = log or Log()
        _, ok = self.attempt(name, log, values)
        self.assertFalse(ok)
        self.assertRegex(log.errors[-1], message)
        self.assertNotIn("Traceback", log.errors[-1])

    def assertSameLayer(self, got, want):
        self.assertTrue(rows_of(want), "there is nothing to compare")
        self.assertEqual(types_of(got), types_of(want))
        self.assertEqual(rows_of(got), rows_of(want))
        for a, b in zip(got.getFeatures(), want.getFeatures()):
            self.assertEqual(a.geometry().asWkt(7), b.geometry().asWkt(7))
