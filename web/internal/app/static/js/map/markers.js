// The depots, and the spots where a size is stopped.
import * as L from "leaflet";
import { depots } from "../answers.js";
import { h } from "../dom.js";
import { language } from "../i18n.js";
import { obstaclesOf, routesOf } from "../plan.js";
import { depotName, editDepot } from "../scenario.js";
import { region, state, update, watch } from "../state.js";
import { icon } from "../views/icons.js";
import { obstacleTitle } from "../views/wording.js";
import { labelMarkers } from "./labels.js";
import { latLng, lonLat, map, pin } from "./map.js";
import { planOnMap } from "./routes.js";

/** More depots than this in view are drawn as dots, unless they send something. */
const mostDepotPins = 60;

/** A depot moves only in the fleet tab, so that panning cannot change a plan. @param {Depot} depot @param {string} look */
function depotPin(depot, look) {
  const view = h(
    `span.depot-pin.${look}`,
    { title: depotName(depot), class: depot.available === false && "silent" },
    look !== "dot" && icon("depot"),
  );
  const marker = pin(depot.location, view, { draggable: state.tab === "fleet", zIndexOffset: look === "sending" ? 500 : 0 });
  marker.on("dragend", () => editDepot(depot.id, { location: lonLat(marker.getLatLng()) }));
  return marker.on("click", () => update({ tab: "fleet", depot: depot.id, depotFilter: "" }));
}

/** @param {L.LayerGroup} group */
function drawDepots(group) {
  const sending = new Set(routesOf(planOnMap(), state.stage).map((route) => route.properties.depot));
  const view = map.getBounds().pad(0.2);
  const visible = depots().filter((depot) => view.contains(latLng(depot.location)));
  const crowded = visible.length > mostDepotPins;
  /** @type {import("./labels.js").Label[]} */
  const labels = [];
  group.clearLayers();
  for (const depot of visible) {
    const edited = state.tab === "fleet" && depot.id === state.depot;
    const look = edited ? "edited" : sending.has(depot.id) ? "sending" : crowded ? "dot" : "idle";
    const named = look === "idle" ? state.tab === "fleet" : look !== "dot";
    depotPin(depot, look).addTo(group);
    labels.push({ at: depot.location, text: named ? depotName(depot) : "", kind: "depot", gapPx: look === "dot" ? 4 : 12 });
  }
  labelMarkers("depots", labels);
}

/** @param {L.LayerGroup} group */
function drawObstacles(group) {
  const obstacles = obstaclesOf(planOnMap());
  group.clearLayers();
  for (const obstacle of obstacles) {
    pin(obstacle.location, h("span.obstacle-pin", { title: obstacleTitle(obstacle) }, icon("stop")), { zIndexOffset: 1000 })
      .on("click", () => update({ selection: { obstacle: obstacle.key } }))
      .addTo(group);
  }
  labelMarkers(
    "obstacles",
    obstacles.map((obstacle) => ({ at: obstacle.location, text: obstacleTitle(obstacle), kind: "note", gapPx: 12 })),
  );
}

export function showMarkers() {
  const [bases, obstacles] = [L.layerGroup().addTo(map), L.layerGroup().addTo(map)];
  watch(
    () => [depots(), region.labels, planOnMap(), state.stage, state.tab, state.depot],
    () => drawDepots(bases),
  );
  map.on("moveend", () => drawDepots(bases));
  watch(
    () => [planOnMap(), state.incident, language],
    () => drawObstacles(obstacles),
  );
}
