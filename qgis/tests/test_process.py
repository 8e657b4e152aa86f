"""Every algorithm, run by qgis_process, gives what the command line gives."""

import shutil
import signal
import subprocess

from qgis.core import QgsCoordinateTransformContext, QgsVectorFileWriter, QgsVectorLayer

import harness as h


def setUpModule():
    h.enable_in_qgis_process()


def tables(name, depots):
    """Writes depots as a table for the command line, and as a layer in UTM with other field names for QGIS."""
    rows = [(d["id"], d["name"], *d["vehicles"].values(), 100 * (i + 1)) for i, d in enumerate(depots)]
    table, path = h.SCRATCH / f"{name}.csv", h.SCRATCH / f"{name}.gpkg"
    lines = [",".join(map(str, [*d["location"], *row])) for d, row in zip(depots, rows)]
    table.write_text("\n".join(["lon,lat,id,name,small,medium,large,weight", *lines, ""]))
    fields = ["Code:string", "名称:string", "SMALL:integer", "n_medium:double", "large:string", "Population:integer"]
    layer = h.memory_layer("Point", fields, [(h.point(d["location"]), *r) for d, r in zip(depots, rows)], h.UTM)
    options = QgsVectorFileWriter.SaveVectorOptions()
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), QgsCoordinateTransformContext(), options)
    return table, path


ALL_TABLE, ALL_LAYER = tables("all", h.DEPOTS)
FEW_TABLE, FEW_LAYER = tables("few", h.DEPOTS[:2])


class ProcessTest(h.Case):
    def process(self, name, outputs=("OUTPUT",), **values):
        paths = {output: h.SCRATCH / f"{name}-{output}.gpkg" for output in outputs}
        values = {"REGION": h.REGION, **values, **paths}
        h.call(*h.qgis_process("run", f"rescueroute:{name}", "--", *(f"{k}={v}" for k, v in values.items())))
        return [QgsVectorLayer(str(path), name) for path in paths.values()]

    def test_import_writes_the_same_region(self):
        target = h.SCRATCH / "imported.rrg"
        values = [f"EXTRACT={h.EXTRACT}", f"DEM={h.DEM}", "USE=false", f"OUTPUT={target}"]
        report = h.call(*h.qgis_process("run", "rescueroute:import", "--", *values))
        self.assertTrue(target.read_bytes() == h.REGION.read_bytes())
        self.assertIn("the DEM covers 100 %", report)

    def test_dispatch_with_depots_and_site_in_utm(self):
        site = h.transformed(h.point(h.SCENARIO["site"]), h.UTM).asPoint()
        demand = {
            f"{stage}_{size}".upper(): n
            for stage in ("rescue", "reconstruction") for size, n in h.SCENARIO[stage]["demand"].items()
        }
        got, = self.process(
            "dispatch", SITE=f"{site.x()},{site.y()} [{h.UTM}]", DEPOTS=ALL_LAYER, **demand,
            DEADLINE_MIN=h.SCENARIO["rescue"]["deadline_min"], SUPPLIES_M3=h.SCENARIO["reconstruction"]["supplies_m3"],
        )
        without_portals = h.scenario_file(**{**h.SCENARIO, "portals": None})
        self.assertSameLayer(got, h.command_line("dispatch", without_portals, layer="routes"))

    def test_route_leaves_no_server_behind(self):
        region = shutil.copy(h.REGION, h.SCRATCH / "route.rrg")
        start = "{},{}".format(*h.DEPOTS[0]["location"])
        got, = self.process("route", REGION=region, FROM=start, TO=h.SITE, SIZE=2, VEHICLES="large,,,,72,")
        heavy = h.scenario_file(vehicles={"large": {"weight_t": 72}})
        want = h.command_line("route", f"--from={start}", f"--to={h.SITE}", "--size=large", "--scenario", heavy)
        self.assertSameLayer(got, want)
        self.assertTrue(h.soon(lambda: not h.servers_of(region), 10))

    def test_a_killed_qgis_leaves_no_server_behind(self):
        region = shutil.copy(h.REGION, h.SCRATCH / "killed.rrg")
        command = h.qgis_process("run", "rescueroute:coverage", "--", f"REGION={region}", f"OUTPUT={region}.gpkg")
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as qgis:
            next(line for line in qgis.stdout if "Reading the inputs" in line)
            qgis.send_signal(signal.SIGSTOP)
            self.assertTrue(h.servers_of(region))
            qgis.kill()
        self.assertTrue(h.soon(lambda: not h.servers_of(region), 10))

    def test_coverage(self):
        got = self.process("coverage", ("OUTPUT", "PLACES", "ROADS"), DEPOTS=FEW_LAYER, SIZE=2, MINUTES="5, 12.5")
        for layer, name in zip(got, ("areas", "places", "roads")):
            with self.subTest(name):
                want = h.command_line("coverage", "--depots", FEW_TABLE, "--size=large", "--minutes=5,12.5", layer=name)
                self.assertSameLayer(layer, want)

    def test_matrix(self):
        got, = self.process("matrix", FROM=FEW_LAYER, TO=ALL_LAYER, SIZE=1)
        self.assertSameLayer(got, h.command_line("matrix", "--from", FEW_TABLE, "--to", ALL_TABLE, "--size=medium"))

    def test_readiness(self):
        got, = self.process("readiness", SCENARIO=h.SCENARIO_FILE)
        self.assertSameLayer(got, h.command_line("readiness", h.SCENARIO_FILE, layer="readiness"))

    def test_siting(self):
        got, = self.process("siting", DEPOTS=FEW_LAYER, DEMAND=ALL_LAYER, ADD=2, MINUTES=8)
        arguments = ["--depots", FEW_TABLE, "--demand", ALL_TABLE, "--add=2", "--minutes=8"]
        self.assertSameLayer(got, h.command_line("siting", *arguments, layer="new_depots"))
