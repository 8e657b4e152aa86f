"""Baselines, districts, rasters and reports reach the studies as they do from the command."""

from osgeo import gdal
from qgis.core import QgsField
from qgis.PyQt.QtCore import QVariant

import harness as h

X, Y = h.SCENARIO["site"]


def depot_layer(depots):
    rows = [(h.point(depot["location"]), depot["id"], 1) for depot in depots]
    return h.memory_layer("Point", ["id:string", "small:integer"], rows)


def halves():
    def box(west, east):
        return f"POLYGON(({west} {Y - 1},{east} {Y - 1},{east} {Y + 1},{west} {Y + 1},{west} {Y - 1}))"

    return h.memory_layer("Polygon", ["名称:string"], [(box(X - 1, X), "West"), (box(X, X + 1), "East")])


def raster():
    """Has 1 to 16 people in the cells around a depot."""
    path, (x, y) = str(h.SCRATCH / "people.tif"), h.DEPOTS[0]["location"]
    file = gdal.GetDriverByName("GTiff").Create(path, 4, 4, 1, gdal.GDT_Byte)
    file.SetGeoTransform([x - 0.002, 0.001, 0, y + 0.002, 0, -0.001])
    file.SetProjection("EPSG:4326")
    file.WriteRaster(0, 0, 4, 4, bytes(range(1, 17)))
    return path


class StudyTest(h.Case):
    def places(self, **values):
        return h.rows_of(self.succeed("coverage", PLACES="memory:", **values)["PLACES"])

    def test_a_baseline_has_the_times_of_its_own_depots(self):
        few, many = depot_layer(h.DEPOTS[:1]), depot_layer(h.DEPOTS)
        compared, before = self.places(DEPOTS=many, BASELINE_DEPOTS=few), self.places(DEPOTS=few)
        self.assertEqual([row["baseline_time_min"] for row in compared], [row["time_min"] for row in before])
        self.assertIn("quicker", {row["change"] for row in compared})

    def test_a_baseline_may_lack_the_closures(self):
        slow = halves()
        slow.addExpressionField("3", QgsField("slowdown", QVariant.Double))
        compared = self.places(CLOSURES=slow, BASELINE_NO_CLOSURES=True)
        self.assertEqual([row["baseline_time_min"] for row in compared], [row["time_min"] for row in self.places()])
        self.assertIn("slower", {row["change"] for row in compared})

    def test_a_raster_keeps_its_total(self):
        self.assertEqual(sum(row["weight"] for row in self.places(POPULATION=raster())), sum(range(1, 17)))
        site, = self.succeed("siting", POPULATION=raster(), NO_DEPOTS=True, MINUTES=5)["OUTPUT"].getFeatures()
        self.assertLess(site.geometry().asPoint().distance(*h.DEPOTS[0]["location"]), 0.05)

    def test_minor_tunnels_are_checked_on_request(self):
        extract, region = h.SCRATCH / "underpass.osm", h.SCRATCH / "underpass.rrg"
        nodes = "".join(f'<node id="{i}" lon="{x}" lat="42"/>' for i, x in enumerate([1, 1.01, 1.0102, 1.02, 1.03], 1))
        ways = "".join(
            f'<way id="{i}"><nd ref="{i}"/><nd ref="{i + 1}"/><tag k="highway" v="primary"/>'
            f'<tag k="tunnel" v="{tunnel}"/></way>' for i, tunnel in enumerate(["no", "yes", "no", "yes"], 1)
        )
        extract.write_text(f'<osm version="0.6">{nodes}{ways}</osm>')
        h.call(h.PROGRAM, "import", extract, "-o", region)

        def minors(**values):
            depots = depot_layer([{"id": "a", "location": [1, 42]}])
            result = self.succeed("readiness", REGION=str(region), DEPOTS=depots, **values)
            return [row["minor"] for row in h.rows_of(result["OUTPUT"])]

        self.assertEqual(minors(), [False])
        self.assertEqual(minors(MINOR=True), [False, True])

    def test_each_study_has_districts_and_a_report(self):
        for name in ("coverage", "siting", "readiness"):
            with self.subTest(name):
                report = h.SCRATCH / f"{name}.html"
                result = self.succeed(name, DISTRICTS=halves(), BY_DISTRICT="memory:", REPORT=str(report))
                self.assertEqual([row["district"] for row in h.rows_of(result["BY_DISTRICT"])][:2], ["West", "East"])
                self.assertRegex(report.read_text(), r"(?s)<svg.*West")
