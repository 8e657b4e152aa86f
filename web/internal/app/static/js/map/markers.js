// The site, the depots, and the spots where a size is stopped.
import * as L from "leaflet";
import { answers, depots } from "../answers.js";
import { h } from "../dom.js";
import { language, t } from "../i18n.js";
import { obstaclesOf, routesOf } from "../plan.js";
import { depotName, editDepot, setSite } from "../scenario.js";
import { state, update, watch } from "../state.js";
import { icon } from "../views/icons.js";
import { obstacleTitle, siteName } from "../views/wording.js";
import { labelMarkers } from "./labels.js";
import { latLng, lonLat, map, pin } from "./map.js";
import { planOnMap } from "./routes.js";

/** More depots than this in view are drawn as dots, unless they send something. */
const mostDepotPins = 60;

/** @param {L.LayerGroup} group */
function drawSite(group) {
  const { site } = state.scenario;
  group.clearLayers();
  if (!site || state.tab === "coverage") return labelMarkers("site", []);
  const found = answers.dispatch.current?.plan.site;
  const marker = pin(site, h("span.site-pin", { title: t("site") }, icon("collapse")), { draggable: true, zIndexOffset: 2000 });
  marker.on("dragend", () => setSite(lonLat(marker.getLatLng()))).addTo(group);
  if (found) L.polyline([site, found.location].map(latLng), { className: "former", weight: 2, interactive: false }).addTo(group);
  labelMarkers("site", [{ at: site, text: found ? siteName(found) : t("site"), kind: "site", gapPx: 18 }]);
}

/** A depot moves only in the fleet tab, so that panning cannot change a plan. @param {Depot} depot @param {string} look */
function depotPin(depot, look) {
  const view = h(`span.depot-pin.${look}`, { title: depotName(depot) }, look !== "dot" && icon("depot"));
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
  const [site, bases, obstacles] = [L.layerGroup().addTo(map), L.layerGroup().addTo(map), L.layerGroup().addTo(map)];
  watch(
    () => [state.scenario.site, answers.dispatch.current, state.tab, language],
    () => drawSite(site),
  );
  watch(
    () => [depots(), planOnMap(), state.stage, state.tab, state.depot],
    () => drawDepots(bases),
  );
  map.on("moveend", () => drawDepots(bases));
  watch(
    () => [planOnMap(), language],
    () => drawObstacles(obstacles),
  );
}
