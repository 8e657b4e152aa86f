"""Without the plugin, QGIS loads the server's addresses as layers."""

import json
from contextlib import ExitStack
from urllib.parse import quote
from urllib.request import ProxyHandler, build_opener

from qgis.core import (
    QgsFeatureRequest, QgsLineSymbol, QgsMapRendererSequentialJob, QgsMapSettings, QgsRectangle, QgsVectorLayer,
    QgsVectorTileBasicRenderer, QgsVectorTileBasicRendererStyle, QgsVectorTileLayer, QgsWkbTypes,
)
from qgis.PyQt.QtCore import QSize, QVariant

import harness as h

WHOLE = (QVariant.Int, QVariant.LongLong)


def kinds_of(layer):
    """GeoJSON does not say how wide an integer is."""
    return {name: "whole" if kind in WHOLE else QVariant.typeToName(kind) for name, kind in h.types_of(layer)}


class AddressTest(h.Case):
    @classmethod
    def setUpClass(cls):
        stack = ExitStack()
        cls.address = stack.enter_context(h.server())
        cls.addClassCleanup(stack.close)
        cls.roads = h.command_line("roads")

    def get(self, path):
        with build_opener(ProxyHandler({})).open(self.address + path) as answer:
            return json.load(answer)

    def collection(self, name):
        layer = QgsVectorLayer(f"url='{self.address}/ogc' typename='{name}' pageSize='100'", name, "OAPIF")
        self.assertTrue(layer.isValid())
        return layer

    def test_a_get_address_is_a_vector_layer(self):
        scenario = h.scenario_file(site=h.SCENARIO["site"], rescue={"demand": {"small": 20, "medium": 2, "large": 1}})
        want = h.command_line("dispatch", scenario, layer="routes")
        for prefix in ("", "/vsicurl/"):  # QGIS's dialog adds it
            with self.subTest(prefix):
                got = QgsVectorLayer(f"{prefix}{self.address}/v1/dispatch?site={h.SITE}&rescue=20,2,1", "plan", "ogr")
                self.assertEqual(got.wkbType(), QgsWkbTypes.LineStringZ)
                self.assertEqual(h.rows_of(got), h.rows_of(want))
                self.assertEqual(kinds_of(got), kinds_of(want))

    def test_ogc_gives_every_road_across_its_pages(self):
        got = self.collection("roads")
        self.assertGreater(self.roads.featureCount(), 200)
        names = self.roads.fields().names()[1:]
        self.assertCountEqual([{n: row[n] for n in names} for row in h.rows_of(got)], h.rows_of(self.roads))
        self.assertEqual({n: kinds_of(got)[n] for n in names}, kinds_of(self.roads))

    def test_ogc_gives_the_roads_in_a_box(self):
        x, y = h.DEPOTS[0]["location"]
        request = QgsFeatureRequest(QgsRectangle(x - 0.005, y - 0.005, x + 0.005, y + 0.005))
        request.setFlags(QgsFeatureRequest.ExactIntersect)
        got, want = ([f["osm_way"] for f in it.getFeatures(request)] for it in (self.collection("roads"), self.roads))
        self.assertTrue(want)
        self.assertCountEqual(got, want)

    def test_ogc_gives_the_other_collections(self):
        for name, kinds in {
            "depots": {"name": "QString", "small": "whole", "turnout_min": "double", "fleet_assumed": "bool"},
            "tunnels": {"length_m": "double", "osm_way": "whole", "construction": "bool"},
            "places": {"name": "QString", "population": "whole"},
            "coverage": {"size": "QString", "minutes": "double"},
        }.items():
            with self.subTest(name):
                got = self.collection(name)
                self.assertEqual({field: kinds_of(got)[field] for field in kinds}, kinds)
                want = self.get(f"/ogc/collections/{name}/items?limit=1000")["features"]
                self.assertTrue(want)
                self.assertEqual(sum(feature.hasGeometry() for feature in got.getFeatures()), len(want))

    def test_tiles_have_a_road_with_its_fields_where_it_lies(self):
        road = next(self.roads.getFeatures("tunnel AND speed_large_kmh > 0"))
        middle = road.geometry().interpolate(road.geometry().length() / 2).asPoint()
        tiles = quote(self.get("/tiles.json")["tiles"][0], safe=":/")
        layer = QgsVectorTileLayer(f"type=xyz&url={tiles}&zmin=0&zmax=14", "tiles")
        settings = QgsMapSettings()
        settings.setLayers([layer])
        settings.setDestinationCrs(layer.crs())
        settings.setOutputSize(QSize(200, 200))
        settings.setExtent(h.transformed(middle.asWkt(), "EPSG:3857").boundingBox().buffered(200))

        def centre(condition):
            renderer = QgsVectorTileBasicRenderer()
            style = QgsVectorTileBasicRendererStyle("", "roads", QgsWkbTypes.LineGeometry)
            style.setSymbol(QgsLineSymbol.createSimple({"color": "red", "width": "2"}))
            style.setFilterExpression(condition)
            renderer.setStyles([style])
            layer.setRenderer(renderer)
            job = QgsMapRendererSequentialJob(settings)
            job.start()
            h.soon(lambda: h.APPLICATION.processEvents() or not job.isActive())
            return job.renderedImage().pixelColor(100, 100).name()

        way = road["osm_way"]
        self.assertEqual(centre(f"osm_way = '{way}' AND tunnel AND pass_large AND width_m > 2"), "#ff0000")
        self.assertEqual(centre(f"osm_way = '{way}' AND NOT tunnel"), "#ffffff")
