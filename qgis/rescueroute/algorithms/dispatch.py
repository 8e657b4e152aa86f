"""The algorithm rescueroute:dispatch."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterPoint

from .. import compat, styles
from ..client import Json
from ..errors import Failure
from . import layers, scenario
from .base import Question, Request
from .outputs import Output, point_feature
from .parameters import SIZES, Parameter, advanced, choice, count, demand, explained, number, text
from .run import Run, real, way_id

_SOLVERS = ("exact", "nsga2", "mogwo", "ga")
_OBJECTIVES = ("time", "unmet", "cost")

_ROUTES = Output("OUTPUT", "Dispatch routes", compat.LINES, "routes")
_MARKS = Output(
    "MARKS", "Site, depots and obstacles", compat.POINTS, optional=True,
    own_fields=dict(kind=str, label=str, depots=str, osm_way=int),
)
_FRONT = Output(
    "FRONT", "Reconstruction plans", compat.TABLES, optional=True, by_default=False,
    own_fields=dict(plan=int, chosen=bool, mean_time_min=float, unmet_m3=float, cost=float, dispatch=str),
)


class Dispatch(Question):
    """Plans which depots send which vehicles to a collapse, and by which roads.

    <b>Rescue</b> gets the vehicles there as early as can be. <b>Reconstruction</b> weighs time against cost and
    supplies. Fill in either or both.

    <b>Depots</b> need the fields small, medium and large: ambulances, trucks and cranes. Without depots, the region's
    fire stations and hospitals stand in, with an assumed fleet. <b>Closures</b> are points, lines or polygons.
    Any CRS will do.

    A shortfall is a result, not a failure: the plan sends what can arrive, and marks where the rest is stopped.

    To see other reconstruction plans, write the table of them, and run again with a plan's number (under Advanced).
    """

    command = "dispatch"
    title = "Dispatch"
    outputs = (_ROUTES, _MARKS, _FRONT)

    def inputs(self) -> list[Parameter]:
        return [
            explained(QgsProcessingParameterPoint("SITE", "Site", optional=True), "Needed unless the scenario has it."),
            *layers.DEPOTS.parameters(), *layers.CLOSURES.parameters(), *scenario.rescue_parameters(),
            *demand("reconstruction"), number("SUPPLIES_M3", "Reconstruction: supplies, m³"),
            *advanced(
                explained(text("SITE_WAY", "Id of the site's OSM way"), "For a tunnel that lies below another road."),
                number("LATE_PENALTY_MIN", "Rescue: penalty if late, minutes"),
                number("MAX_SURPLUS_M3", "Reconstruction: most surplus, m³"),
                explained(text("WEIGHTS", "Weights: time,supplies,cost"), "For the reconstruction, such as 2,1,1."),
                count("PLAN", "Reconstruction: plan number"),
                choice("SOLVER", "Reconstruction: solver", _SOLVERS),
            ),
        ]

    def initAlgorithm(self, configuration: object = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputNumber("LAST_ARRIVAL_MIN", "Last arrival of the rescue, minutes"))
        self.addOutput(QgsProcessingOutputNumber("SHORTFALL", "Vehicles that are missing"))

    def answer(self, run: Run, request: Request) -> None:
        _put_site(run, request)
        request.put("depots", layers.depots(run))
        _put_reconstruction(run, request)
        scenario.put_rescue(run, request.body, needed=request.body.get("reconstruction") is None)
        request.put("rescue.late_penalty_min", run.number("LATE_PENALTY_MIN"))

        result = request.send(details=True)
        plan, trips = result["plan"], result["features"]
        _tell(run, plan, [trip["properties"] for trip in trips])
        _warn_of_routes(run, result)
        _ROUTES.write(run, result, styles.dispatch, _title(plan))
        _MARKS.write(run, {**result, "features": _marks(plan, trips)}, styles.marks)
        _FRONT.write(run, {**result, "features": _front(plan.get("reconstruction"))})
        rescue = plan.get("rescue")
        run.results["LAST_ARRIVAL_MIN"] = rescue["last_arrival_min"] if rescue and rescue["dispatch"] else None
        run.results["SHORTFALL"] = sum(sum(stage["shortfall"].values()) for stage in _stages(plan).values())


def _put_site(run: Run, request: Request) -> None:
    if run.given("SITE"):
        request.put("site", run.point("SITE"))
        request.body.pop("site_way", None)
    elif "site" not in request.body:
        raise Failure("The site is not set. Pick it on the map with the button beside the field.")
    if run.given("SITE_WAY"):
        request.put("site_way", way_id(run.text("SITE_WAY"), run.label("SITE_WAY")))


def _put_reconstruction(run: Run, request: Request) -> None:
    scenario.put_demand(run, request.body, "reconstruction")
    request.put("reconstruction.supplies_m3", run.number("SUPPLIES_M3"))
    request.put("reconstruction.max_surplus_m3", run.number("MAX_SURPLUS_M3"))
    request.put("reconstruction.plan", run.count("PLAN"))
    request.put("reconstruction.solver", run.choice("SOLVER", _SOLVERS))
    weights = [real(word, run.label("WEIGHTS")) for word in run.words("WEIGHTS")]
    if len(weights) == len(_OBJECTIVES):
        request.put("reconstruction.weights", dict(zip(_OBJECTIVES, weights)))
    elif weights:
        raise Failure(f"{run.label('WEIGHTS')}: give three numbers.")


def _stages(plan: Json) -> dict[str, Json]:
    return {name: plan[name] for name in ("rescue", "reconstruction") if plan.get(name)}


def _missing(stage: Json) -> str:
    parts = [f"{stage['shortfall'][size]} {size}" for size in SIZES if stage["shortfall"].get(size)]
    if stage.get("shortfall_m3"):
        parts.append(f"{stage['shortfall_m3']:g} m³ of supplies")
    return ", ".join(parts)


def _late(plan: Json) -> bool:
    rescue = plan.get("rescue") or {}
    return bool(0 < rescue.get("deadline_min", 0) < rescue.get("last_arrival_min", 0))


def _title(plan: Json) -> str:
    """The layer's name carries the bad news, because the layer outlives the log."""
    flags = {
        "SHORTFALL": any(_missing(stage) for stage in _stages(plan).values()),
        "LATE": _late(plan), "assumed fleet": plan["fleet_assumed"],
    }
    raised = ", ".join(flag for flag, up in flags.items() if up)
    return f"Dispatch ({raised})" if raised else _ROUTES.label


def _tell(run: Run, plan: Json, trips: list[Json]) -> None:
    site, rescue, reconstruction = plan["site"], plan.get("rescue"), plan.get("reconstruction")
    run.tell(f"Site: {site['name'] or 'unnamed road'} (way {site['osm_way']}), {site['snap_m']:.0f} m from the point.")
    for trip in trips:
        run.tell("Stage {stage}: {depot_name} sends {vehicles} {size}, there in {arrival_min:.1f} min.".format(**trip))
    run.report.fleet_assumed = plan["fleet_assumed"]
    if rescue and rescue["dispatch"]:
        run.conclude(f"Rescue: last arrival after {rescue['last_arrival_min']:.1f} min.")
    if reconstruction:
        chosen = reconstruction["front"][reconstruction["chosen"]]
        run.conclude("Reconstruction: mean time {mean_time_min:.1f} min, cost {cost:,.0f}.".format(**chosen))
        if not reconstruction["exact"]:
            error = reconstruction.get("epsilon")
            run.warn("the reconstruction plans are " + (f"within {error:.2%} of exact" if error else "not proven best"))
    for name, stage in _stages(plan).items():
        if _missing(stage):
            run.alarm(f"SHORTFALL in the {name}: {_missing(stage)}.")
    if _late(plan):
        run.alarm(f"LATE: the rescue misses its deadline of {plan['rescue']['deadline_min']:g} min.")
    run.warn(*plan["warnings"])
    run.warn(*(f"{mark['label']} (from {mark['depots']})" for mark in (f["properties"] for f in _obstacles(plan))))


def _warn_of_routes(run: Run, result: Json) -> None:
    met: dict[str, list[Json]] = {}
    for trip, details in zip(result["features"], result["details"]):
        for notice in details["warnings"]:
            met.setdefault(notice["text"], []).append(trip["properties"])
    run.warn(*(f"on the way ({_sizes(trips)}): {notice}" for notice, trips in met.items()))


def _sizes(records: list[Json]) -> str:
    return ", ".join(size for size in SIZES if any(record["size"] == size for record in records))


def _marks(plan: Json, trips: list[Json]) -> list[Json]:
    site = plan["site"]
    marks = [point_feature(site["location"], kind="site", label=site["name"] or "Site", osm_way=site["osm_way"])]
    for depot, trip in {trip["properties"]["depot"]: trip for trip in reversed(trips)}.items():
        start = trip["geometry"]["coordinates"][0]
        marks.append(point_feature(start, kind="depot", label=trip["properties"]["depot_name"], depots=depot))
    return marks + _obstacles(plan)


def _obstacles(plan: Json) -> list[Json]:
    """Returns a mark for each obstacle, however many depots and sizes it stops."""
    stopped: dict[tuple[object, ...], list[Json]] = {}
    for travel in plan["travel"]:
        if travel.get("obstacle"):
            stopped.setdefault((travel["obstacle"]["text"], *travel["obstacle"]["location"]), []).append(travel)
    marks = []
    for travels in stopped.values():
        obstacle = travels[0]["obstacle"]
        marks.append(point_feature(
            obstacle["location"], kind="obstacle", label=f"{_sizes(travels)} stopped: {obstacle['text']}",
            depots=", ".join(dict.fromkeys(travel["depot"] for travel in travels)), osm_way=obstacle.get("osm_way"),
        ))
    return marks


def _front(reconstruction: Json | None) -> list[Json]:
    if not reconstruction:
        return []
    return [
        {"properties": {
            **plan, "plan": i, "chosen": i == reconstruction["chosen"],
            "dispatch": "; ".join("{depot}: {vehicles} {size}".format(**order) for order in plan["dispatch"]),
        }}
        for i, plan in enumerate(reconstruction["front"])
    ]
