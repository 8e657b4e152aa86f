// Closures, the shape being drawn, and the road or the search result that is selected.
import * as L from "leaflet";
import { answers } from "../answers.js";
import { ask } from "../api.js";
import { h } from "../dom.js";
import { t } from "../i18n.js";
import { state, update, watch } from "../state.js";
import { icon } from "../views/icons.js";
import { labelMarkers } from "./labels.js";
import { latLng, lonLat, map, pin } from "./map.js";
import { finishDrawing } from "./tools.js";

/** @type {Map<number, {name: string, shape: GeoJSON.Geometry}>} */
const ways = new Map();

/** @param {Closure} closure */
export const shapeOf = (closure) => closure.geometry ?? ways.get(closure.osm_way ?? 0)?.shape;

/** @param {Closure} closure */
export function closureName({ name, osm_way, geometry }) {
  if (name) return name;
  if (osm_way) return ways.get(osm_way)?.name ?? t("road");
  return t(geometry?.type.endsWith("Polygon") ? "closure.area" : "closure.spot");
}

/** Fetches the lines of closed ways, one at a time so as not to hold up the plan. @param {Closure[]} closures */
async function fetchWays(closures) {
  for (const { osm_way } of closures) {
    if (!osm_way || ways.has(osm_way) || closures !== state.scenario.closures) continue;
    /** @type {Road | undefined} */
    const road = await ask({ path: "v1/road", query: { osm_way, whole: true } }).catch(() => undefined); // the plan reports it
    if (!road) continue;
    const coordinates = road.features.map(({ geometry }) => geometry.coordinates);
    ways.set(osm_way, { name: road.spot.label, shape: { type: "MultiLineString", coordinates } });
    update();
  }
}

/** Returns a point to mark a shape by: on it, if it is a line. @param {GeoJSON.Geometry} shape */
export function middleOf(shape) {
  if (shape.type === "LineString" || shape.type === "MultiLineString") {
    const points = shape.type === "LineString" ? shape.coordinates : shape.coordinates.flat();
    return points[Math.floor(points.length / 2)];
  }
  const bounds = L.geoJSON(shape).getBounds();
  return bounds.isValid() ? lonLat(bounds.getCenter()) : undefined;
}

/** @param {GeoJSON.Geometry} shape @param {string} className @param {number} weight */
function outline(shape, className, weight) {
  const style = { pane: "closures", interactive: false, className, weight };
  return L.geoJSON(shape, { ...style, pointToLayer: (_, at) => L.circleMarker(at, { ...style, radius: 6 }) });
}

/** @param {L.LayerGroup} group */
function drawClosures(group) {
  group.clearLayers();
  for (const closure of state.scenario.closures ?? []) {
    const shape = shapeOf(closure);
    const middle = shape && middleOf(shape);
    if (!shape || !middle) continue;
    const area = shape.type.endsWith("Polygon");
    if (!area) outline(shape, "closure-casing", 8).addTo(group);
    outline(shape, area ? "closure area" : "closure", area ? 2 : 4).addTo(group);
    pin(middle, h("span.closure-pin", { title: closureName(closure) }, icon(closure.slowdown ? "clock" : "cross")))
      .on("click", () => update({ tab: "roads" }))
      .addTo(group);
  }
}

/** @param {L.LayerGroup} group */
function drawSketch(group) {
  const { corners } = state;
  group.clearLayers();
  const style = { pane: "closures", weight: 2, interactive: false };
  if (state.tool === "area") L.polygon(corners.map(latLng), { ...style, className: "closure area" }).addTo(group);
  else L.polyline(corners.map(latLng), { ...style, className: "site-road" }).addTo(group);
  for (const corner of corners) pin(corner, h("span.corner-pin")).on("click", finishDrawing).addTo(group);
}

/** @param {L.LayerGroup} group */
function drawSelection(group) {
  const { found } = state.selection;
  group.clearLayers();
  if (found) pin(found.geometry.coordinates, h("span.new-pin", icon("search")), { interactive: false }).addTo(group);
  labelMarkers("found", found ? [{ at: found.geometry.coordinates, text: found.properties.name, kind: "depot", gapPx: 14 }] : []);
  const road = answers.road.current?.features[0];
  if (!road) return;
  const points = road.geometry.coordinates;
  outline(road.geometry, "halo", 9).addTo(group);
  outline(road.geometry, "inspected", 5).addTo(group);
  pin(points[0], h("span.end-pin", "A"), { interactive: false }).addTo(group);
  pin(points[points.length - 1], h("span.end-pin", "B"), { interactive: false }).addTo(group);
}

export function showClosures() {
  const [closures, sketch, selection] = [L.layerGroup().addTo(map), L.layerGroup().addTo(map), L.layerGroup().addTo(map)];
  watch(
    () => [state.scenario.closures],
    () => fetchWays(state.scenario.closures ?? []),
  );
  watch(
    () => [state.scenario.closures, ways.size],
    () => drawClosures(closures),
  );
  watch(
    () => [state.corners],
    () => drawSketch(sketch),
  );
  watch(
    () => [state.selection.found, answers.road.current],
    () => drawSelection(selection),
  );
}
