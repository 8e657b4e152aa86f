"""An incident that is described by layers gives the plan that the command gives for its scenario."""

import json

import harness as h

SITE, DEPOT = h.SCENARIO["site"], h.DEPOTS[0]
ONE = {"demand": {"small": 1}}


class IncidentTest(h.Case):
    def dispatch(self, **values):
        return self.succeed("dispatch", SCENARIO=h.scenario_file(depots=h.DEPOTS), **values)

    def assertPlan(self, result, **scenario):
        want = h.command_line("dispatch", h.scenario_file(depots=h.DEPOTS, **scenario), layer="routes")
        self.assertSameLayer(result["OUTPUT"], want)

    def test_a_tunnel_is_found_by_name(self):
        marks = self.dispatch(TUNNEL="saddle", MARKS="memory:")["MARKS"]
        self.assertEqual(h.rows_of(marks)[0]["label"], "Saddle Tunnel")
        self.refuse("dispatch", "^Several tunnels match.*Knoll", TUNNEL="tunnel")
        self.refuse("dispatch", 'no tunnel called "Gotthard"', TUNNEL="Gotthard")
        self.refuse("dispatch", "^Give only one", TUNNEL="saddle", SITE=h.SITE)

    def test_a_portal_from_the_output_can_be_picked(self):
        portals = self.dispatch(SITE=h.SITE, RESCUE_SMALL=1, PORTAL_MARKS="memory:")["PORTAL_MARKS"]
        other = next(portals.getFeatures("NOT used"))
        location = list(other.geometry().asPoint())
        layer = h.memory_layer("Point", [], [(h.point(location),)], h.UTM)
        result = self.dispatch(SITE=h.SITE, RESCUE_SMALL=1, PORTALS=layer)
        self.assertEqual([row["portal"] for row in h.rows_of(result["OUTPUT"])], [other["label"]])
        self.assertPlan(result, site=SITE, rescue=ONE, portals=[location])
        far = h.memory_layer("Point", [], [(h.point(DEPOT["location"]),)])
        self.refuse("dispatch", '^Portals to use layer "mine", feature 1', SITE=h.SITE, PORTALS=far)

    def test_a_site_road_is_driven_at_its_speed(self):
        x, y = DEPOT["location"]
        line = [[x, y], [round(x + 0.004, 7), round(y + 0.004, 7)]]
        layer = h.memory_layer("MultiLineString", [], [("MULTILINESTRING(({} {},{} {}))".format(*line[0], *line[1]),)])
        result = self.dispatch(SITE="{},{}".format(*line[1]), RESCUE_SMALL=1, SITE_ROAD=layer, SITE_ROAD_KMH=7)
        road = {"geometry": {"type": "LineString", "coordinates": line}, "speed_kmh": 7}
        self.assertPlan(result, site=line[1], rescue=ONE, site_road=road)

    def test_vehicles_that_have_left_stay_in_the_plan(self):
        at = h.DEPOTS[1]["location"]
        fields = ["Depot:string", "size:string", "n:integer"]
        rows = [(h.point(at), DEPOT["id"], "Small", 2), (None, DEPOT["id"], "small", 1)]
        layer = h.memory_layer("Point", fields, rows)
        result = self.dispatch(SITE=h.SITE, RESCUE_SMALL=4, SENT=layer, SENT_VEHICLES_FIELD="n")
        sent = {"depot": DEPOT["id"], "size": "small"}
        sent = [{**sent, "vehicles": 2, "location": at}, {**sent, "vehicles": 1}]
        self.assertPlan(result, site=SITE, rescue={"demand": {"small": 4}}, sent=sent)
        stranger = h.memory_layer("None", fields, [(None, "nobody", "small", 1)])
        self.refuse("dispatch", 'layer "mine", feature 1.*nobody', SITE=h.SITE, SENT=stranger)

    def test_a_depot_has_a_phone_and_may_not_answer(self):
        rows = [(h.point(d["location"]), 1, f"0{i}", i) for i, d in enumerate(h.DEPOTS[:2])]
        layer = h.memory_layer("Point", ["small:integer", "tel:string", "ok:integer"], rows)
        result = self.succeed("dispatch", SITE=h.SITE, RESCUE_SMALL=2, DEPOTS=layer, DEPOTS_AVAILABLE_FIELD="ok")
        self.assertEqual([row["depot_phone"] for row in h.rows_of(result["OUTPUT"])], ["01"])

    def test_several_sites_are_served_by_priority(self):
        other = h.DEPOTS[1]["location"]
        fields = ["id:string", "priority:integer", "small:integer", "deadline_m:double"]
        layer = h.memory_layer("Point", fields, [(h.point(other), "b", 2, 500, None), (h.point(SITE), "a", 1, 3, 40)])
        result = self.dispatch(INCIDENTS=layer, DEADLINE_MIN=90)
        self.assertPlan(result, incidents=[
            {"id": "a", "site": SITE, "rescue": {"demand": {"small": 3}, "deadline_min": 40}},
            {"id": "b", "site": other, "rescue": {"demand": {"small": 500}, "deadline_min": 90}},
        ])
        self.assertEqual(result["SHORTFALL"], 503 - sum(depot["vehicles"]["small"] for depot in h.DEPOTS))
        self.assertRegex(result["WARNINGS"], "^b: SHORTFALL")

    def test_a_close_deadline_is_not_plainly_met(self):
        arrival = self.dispatch(SITE=h.SITE, RESCUE_SMALL=1)["LAST_ARRIVAL_MIN"]
        result = self.dispatch(SITE=h.SITE, RESCUE_SMALL=1, DEADLINE_MIN=arrival + 0.1)
        self.assertLess(result["ON_TIME_PCT"], 80)
        self.assertIn("may well miss", result["WARNINGS"])

    def test_a_driver_gets_steps_an_order_and_a_track(self):
        order, gpx = h.SCRATCH / "order.html", h.SCRATCH / "track.gpx"
        result = self.dispatch(
            SITE=h.SITE, NAME="Drill 7", RESCUE_LARGE=1, STEPS="memory:", ORDER=str(order), GPX=str(gpx), GPX_SIZE=2,
        )
        (route,), steps = h.rows_of(result["OUTPUT"]), h.rows_of(result["STEPS"])
        self.assertEqual((steps[0]["type"], steps[-1]["type"]), ("depart", "arrive"))
        self.assertAlmostEqual(sum(step["time_min"] for step in steps), route["time_min"])
        self.assertIn("Drill 7", order.read_text())
        self.assertEqual(gpx.read_text().count("<rtept"), len(steps))


class CalibrateTest(h.Case):
    def test_routes_obey_what_is_learnt(self):
        ends = dict(FROM="{},{}".format(*DEPOT["location"]), TO="{},{}".format(*h.DEPOTS[1]["location"]))

        def minutes(**values):
            return h.rows_of(self.succeed("route", **ends, **values)["OUTPUT"])[0]["time_min"]

        real = 1.5 * minutes()
        log, target, report = (h.SCRATCH / name for name in ("log.csv", "calibration.json", "fit.html"))
        trips = [f"{ends['FROM']},{ends['TO']},2027-01-{d:02} 08:00,{60 * real + d - 14:.0f}" for d in range(1, 28)]
        log.write_text("\n".join(["from_lon,from_lat,to_lon,to_lat,start,seconds", *trips, ""]))
        result = self.succeed("calibrate", DRIVES=[str(log)], OUTPUT=str(target), REPORT=str(report))
        self.assertIn("small", json.loads(target.read_text()))
        self.assertLess(result["ERROR_AFTER_PCT"], result["ERROR_BEFORE_PCT"] / 3)
        self.assertRegex(report.read_text(), r"(?s)<svg.*logged trips")
        self.assertAlmostEqual(minutes(CALIBRATION=str(target)) / real, 1, delta=0.1)
