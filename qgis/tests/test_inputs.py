"""Layers and options reach the solver as they were meant, or are refused by name."""

from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsProcessingContext, QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
)

import harness as h

A, B = (h.point(depot["location"]) for depot in h.DEPOTS[:2])
START = "{},{}".format(*h.DEPOTS[0]["location"])
FIELDS = ["id:string", "small:double"]


def square(location, half):
    x, y = location
    corners = [(x - half, y - half), (x + half, y - half), (x + half, y + half), (x - half, y + half)]
    return [f"{x} {y}" for x, y in corners]


def polygon(corners):
    return f"POLYGON(({','.join(corners + corners[:1])}))"


class DepotTest(h.Case):
    def dispatch(self, layer, **values):
        return self.succeed("dispatch", SITE=h.SITE, DEPOTS=layer, **values)

    def test_a_bad_feature_is_named(self):
        for second, message in [
            ((B, "b", 1.5), r'^Depots layer "mine".*feature 2.*small.*not a whole number'),
            ((B, "b", -1), r"feature 2.*small.*negative"),
            ((B, "b", float("nan")), r"feature 2.*small"),
            ((B, "a", 1), r'feature 2.*duplicate id "a", first used in feature 1'),
            ((None, "b", 1), r"feature 2 has no geometry"),
            (("POINT(500000 3370000)", "b", 1), r"feature 2 does not lie on the Earth"),
            ((B, "b", 1e9), r'^Depots layer "mine".*feature 2.*small: '),
        ]:
            with self.subTest(message):
                layer = h.memory_layer("Point", FIELDS, [(A, "a", 1), second])
                self.refuse("dispatch", message, SITE=h.SITE, DEPOTS=layer)

    def test_a_layer_without_a_crs_is_refused(self):
        layer = h.memory_layer("Point", FIELDS, [(A, "a", 1)])
        layer.setCrs(QgsCoordinateReferenceSystem())
        self.refuse("dispatch", r"feature 1 has no CRS", SITE=h.SITE, DEPOTS=layer)

    def test_an_empty_layer_is_not_replaced_by_the_fire_stations(self):
        self.refuse("dispatch", "has no features", SITE=h.SITE, DEPOTS=h.memory_layer("Point", FIELDS, []))

    def test_a_picked_field_wins_over_the_usual_one(self):
        layer = h.memory_layer("Point", [*FIELDS, "ambulances:integer"], [(A, "a", 1, 5)])
        result = self.dispatch(layer, DEPOTS_SMALL_FIELD="ambulances", RESCUE_SMALL=4)
        self.assertEqual([row["vehicles"] for row in h.rows_of(result["OUTPUT"])], [4])
        self.assertIn("has no vehicles of these sizes: medium, large", result["WARNINGS"])
        self.refuse("dispatch", 'has no field "vans"', SITE=h.SITE, DEPOTS=layer, DEPOTS_SMALL_FIELD="vans")

    def test_a_building_without_counts_gets_an_assumed_fleet(self):
        layer = h.memory_layer("Polygon", [], [(polygon(square(h.DEPOTS[0]["location"], 1e-4)),)], "EPSG:3857")
        result = self.dispatch(layer, RESCUE_SMALL=1)
        self.assertEqual([row["fleet_assumed"] for row in h.rows_of(result["OUTPUT"])], [True])
        self.assertIn("the fleet of 1 of the 1 depots is assumed", result["WARNINGS"])

    def test_a_name_that_a_shapefile_cut_short_is_found(self):
        layer = h.memory_layer("Point", ["small_vehi:integer", "turnout_mi:double"], [(A, 3, 2.5)])
        row, = h.rows_of(self.dispatch(layer, RESCUE_SMALL=3)["OUTPUT"])
        self.assertEqual(row["vehicles"], 3)
        self.assertAlmostEqual(row["arrival_min"] - row["time_min"], 2.5)

    def test_headings_are_read_as_by_the_command(self):
        demand = h.scenario_file(site=h.SCENARIO["site"], rescue={"demand": {"small": 3}})
        for small, turnout in [("小型车", "出车时间"), ("小型车（辆）", "出车时间（分钟）"), ("N Small", "Turnout-Time Mins")]:
            with self.subTest(turnout):
                rows = [(A, "a", 2, 7.5), (B, "b", 2, 4)]
                layer = h.memory_layer("Point", ["a:string", "b:integer", "c:double"], rows)
                layer.dataProvider().renameAttributes({0: "编号", 1: small, 2: turnout})
                layer.updateFields()
                table = h.SCRATCH / "headings.csv"
                lines = [f"WKT,编号,{small},{turnout}", *(",".join(map(str, row)) for row in rows)]
                table.write_text("\n".join(lines))
                got = self.dispatch(layer, RESCUE_SMALL=3)["OUTPUT"]
                self.assertSameLayer(got, h.command_line("dispatch", demand, "--depots", table, layer="routes"))
                turnouts = {row["depot"]: round(row["arrival_min"] - row["time_min"], 1) for row in h.rows_of(got)}
                self.assertEqual(turnouts, {"a": 7.5, "b": 4})

    def test_a_unit_in_a_heading_is_converted(self):
        layer = h.memory_layer("Point", ["small:integer", "出车时间（小时）:double"], [(A, 1, 0.5)])
        row, = h.rows_of(self.dispatch(layer, RESCUE_SMALL=1)["OUTPUT"])
        self.assertAlmostEqual(row["arrival_min"] - row["time_min"], 30)
        layer = h.memory_layer("Point", ["人口（万人）:double"], [(A, 1.5)])
        places = self.succeed("coverage", POINTS=layer, PLACES="memory:", MINUTES="2")["PLACES"]
        self.assertEqual([row["weight"] for row in h.rows_of(places)], [15_000])

    def test_a_row_for_each_vehicle_adds_up(self):
        layer = h.memory_layer("Point", ["name:string", "size:string"], [(A, "a", "small")] * 3)
        row, = h.rows_of(self.dispatch(layer, RESCUE_SMALL=9)["OUTPUT"])
        self.assertEqual(row["vehicles"], 3)

    def test_more_columns_can_be_typed(self):
        layer = h.memory_layer("Point", ["RTW:integer", "KTW:integer", "Boote:integer"], [(A, 2, 3, 1)])
        result = self.dispatch(layer, DEPOTS_COLUMNS="small=RTW,small=KTW,ignore=Boote", RESCUE_SMALL=9)
        self.assertEqual(result["SHORTFALL"], 4)

    def test_a_long_layer_sends_only_the_fields_that_are_read(self):
        rows = [(A, "x" * 5000, i) for i in range(1, 2001)]  # more than a request may hold
        layer = h.memory_layer("Point", ["remark:string(5000)", "people:integer"], rows)
        places = self.succeed("coverage", POINTS=layer, POINTS_WEIGHT_FIELD="people", PLACES="memory:")["PLACES"]
        self.assertEqual(sum(row["weight"] for row in h.rows_of(places)), 2000 * 2001 / 2)

    def test_a_weight_is_found_under_an_alias_with_a_remark(self):
        layer = h.memory_layer("Point", ["常住人口（人）:integer"], [(A, 700)])
        places = self.succeed("coverage", POINTS=layer, PLACES="memory:", MINUTES="2")["PLACES"]
        self.assertEqual([row["weight"] for row in h.rows_of(places)], [700])

    def test_the_geometry_wins_over_fields_of_coordinates(self):
        stale = h.DEPOTS[1]["location"]
        plain = self.dispatch(h.memory_layer("Point", FIELDS, [(A, "a", 1)]), RESCUE_SMALL=1)
        for lon, lat in [("LON", "LAT"), ("x", "y")]:
            layer = h.memory_layer("Point", [*FIELDS, f"{lon}:double", f"{lat}:double"], [(A, "a", 1, *stale)])
            self.assertSameLayer(self.dispatch(layer, RESCUE_SMALL=1)["OUTPUT"], plain["OUTPUT"])

    def test_a_null_count_is_none_with_a_warning(self):
        result = self.dispatch(h.memory_layer("Point", FIELDS, [(A, "a", 1), (B, "b", None)]), RESCUE_SMALL=2)
        self.assertEqual(result["SHORTFALL"], 1)
        self.assertRegex(result["WARNINGS"], "small.*empty")


class ScenarioTest(h.Case):
    def minutes(self, **values):
        return h.rows_of(self.succeed("route", FROM=START, TO=h.SITE, **values)["OUTPUT"])[0]["time_min"]

    def test_a_slowdown_in_another_crs_multiplies_the_time(self):
        layer = h.memory_layer("Polygon", ["slowdown:double"], [(polygon(square(h.SCENARIO["site"], 0.5)), 3)], h.UTM)
        self.assertGreater(self.minutes(CLOSURES=layer), 2.5 * self.minutes())

    def test_a_closure_that_crosses_itself_still_closes(self):
        a, b, c, d = square(h.DEPOTS[0]["location"], 0.02)
        layer = h.memory_layer("Polygon", ["name:string"], [(polygon([a, b, d, c]), "slide")])
        self.refuse("route", "^no route.*slide", FROM=START, TO=h.SITE, CLOSURES=layer)

    def test_an_osm_id_keeps_all_its_bits(self):
        way = 2 ** 53 + 1
        layer = h.memory_layer("None", ["osm_way:long"], [(None, way)])
        self.refuse("route", f"feature 1.*{way}", FROM=START, TO=h.SITE, CLOSURES=layer)
        self.refuse("route", f"way {way} ", FROM=START, TO=h.SITE, CLOSED_WAYS=str(way))

    def test_parameters_lie_over_the_file(self):
        got = self.succeed(
            "dispatch", SCENARIO=str(h.SCENARIO_FILE), RESCUE_SMALL=0, SPEED_MODEL=1, WEIGHTS="0,0,1",
            VEHICLES=["small", "", "", "", "", "", "large", None, "", "3.9", 50, ""], DATE="2027-07-15T08:00",
        )
        rescue = {**h.SCENARIO["rescue"], "demand": {**h.SCENARIO["rescue"]["demand"], "small": 0}}
        reconstruction = {**h.SCENARIO["reconstruction"], "weights": {"time": 0, "unmet": 0, "cost": 1}}
        merged = h.scenario_file(**{
            **h.SCENARIO, "rescue": rescue, "reconstruction": reconstruction, "speed_model": "paper",
            "vehicles": {"large": {"height_m": 3.9, "weight_t": 50}}, "date": "2027-07-15T08:00",
        })
        self.assertSameLayer(got["OUTPUT"], h.command_line("dispatch", merged, layer="routes"))

    def test_a_file_in_any_unicode_loads(self):
        path = Path(h.scenario_file())
        for encoding in ("utf-8-sig", "utf-16"):
            path.write_text('{"speed_model": "paper"}', encoding)
            self.assertEqual(self.minutes(SCENARIO=str(path)), self.minutes(SPEED_MODEL=1))

    def test_a_bad_file_is_refused(self):
        path = Path(h.scenario_file())
        for text, message in [
            (b'{"closure": []}', "closure"), (b'{"closures": [], "closures": []}', "given twice"),
            (b'{"closures": {}}', "must be a list"), (b"[]", "JSON object"), (b'{"date": ', "not valid JSON"),
            (b'{"date": "\xe9t\xe9"}', "UTF-8"),
        ]:
            with self.subTest(message):
                path.write_bytes(text)
                self.refuse("route", message, FROM=START, TO=h.SITE, SCENARIO=str(path))

    def test_the_servers_own_closures_are_kept(self):
        everywhere = {"type": "Polygon", "coordinates": [[[-151, 30], [-150, 30], [-150, 31], [-151, 31], [-151, 30]]]}
        with h.server("--scenario", h.scenario_file(closures=[{"geometry": everywhere, "slowdown": 3}])) as address:
            self.assertGreater(self.minutes(REGION=address), 2.5 * self.minutes())


class ResultTest(h.Case):
    def test_a_shortfall_and_its_obstacle_are_reported(self):
        log = h.Log()
        wide = ["large", 30, 10, "", "", ""]
        result, ok = self.attempt("dispatch", log, dict(
            SITE=h.SITE, RESCUE_SMALL=1, RESCUE_LARGE=2, DEADLINE_MIN=0.5, VEHICLES=wide, MARKS="memory:",
        ))
        self.assertTrue(ok, log.errors)
        self.assertEqual(log.errors, [
            "SHORTFALL in the rescue: 2 large.", "LATE: the rescue misses its deadline of 0.5 min.",
        ])
        self.assertEqual(result["SHORTFALL"], 2)
        self.assertIn("large stopped: ", result["WARNINGS"])
        self.assertEqual({row["kind"] for row in h.rows_of(result["MARKS"])}, {"site", "depot", "obstacle"})

    def test_a_plan_from_the_table_can_be_taken(self):
        def dispatch(**values):
            result = self.succeed("dispatch", SCENARIO=str(h.SCENARIO_FILE), FRONT="memory:", **values)
            return h.rows_of(result["FRONT"]), h.rows_of(result["OUTPUT"])

        other = next(plan for plan in dispatch()[0] if not plan["chosen"])
        routes = dispatch(PLAN=other["plan"])[1]
        orders = {"{depot}: {vehicles} {size}".format(**row) for row in routes if row["stage"] == 2}
        self.assertEqual(orders, set(other["dispatch"].split("; ")))

    def test_a_model_goes_from_an_extract_to_a_plan(self):
        source, model = QgsProcessingModelChildParameterSource, QgsProcessingModelAlgorithm()
        fixed = source.fromStaticValue
        for name, sources in {
            "import": {"EXTRACT": fixed(str(h.EXTRACT)), "DEM": fixed([str(h.DEM)]), "USE": fixed(False)},
            "dispatch": {
                "REGION": source.fromChildOutput("import", "OUTPUT"), "SCENARIO": fixed(str(h.SCENARIO_FILE)),
                "RESCUE_SMALL": source.fromExpression("NULL"), "RESCUE_LARGE": source.fromExpression("6 * 2"),
            },
        }.items():
            step = QgsProcessingModelChildAlgorithm(f"rescueroute:{name}")
            step.setChildId(name)
            for parameter, value in sources.items():
                step.addParameterSources(parameter, [value])
            model.addChildAlgorithm(step)
        context, log = QgsProcessingContext(), h.Log()
        results, ok = model.run({}, context, log)
        self.assertTrue(ok, log.errors)
        got = context.getMapLayer(results["CHILD_RESULTS"]["dispatch"]["OUTPUT"])
        self.assertSameLayer(got, h.command_line("dispatch", h.SCENARIO_FILE, layer="routes"))

    def test_a_column_of_nulls_keeps_its_type(self):
        got = self.succeed("readiness", CRITICAL=False, SCENARIO=str(h.SCENARIO_FILE))["OUTPUT"]
        self.assertEqual({row["critical_way"] for row in h.rows_of(got)}, {None})
        self.assertEqual(h.types_of(got), h.types_of(h.command_line("readiness", h.SCENARIO_FILE, layer="readiness")))

    def test_an_import_without_terrain_warns_and_its_routes_have_no_heights(self):
        region = str(h.SCRATCH / "flat.rrg")
        imported = self.succeed("import", EXTRACT=str(h.EXTRACT), USE=False, OUTPUT=region)
        self.assertIn("count as level", imported["WARNINGS"])
        route, = self.succeed("route", REGION=region, FROM=START, TO=h.SITE)["OUTPUT"].getFeatures()
        self.assertFalse(route.geometry().constGet().is3D())
