// Which route or road a click means. From far away both sides of a dual carriageway lie under
// one pixel, so only the route's own vertices can tell the server which side it drives.
import * as L from "leaflet";
import { routeKey, routesOf } from "../plan.js";
import { state } from "../state.js";
import { roadNear } from "./base.js";
import { latLng, lonLat, map } from "./map.js";
import { planOnMap, routeWidths } from "./routes.js";

/** @typedef {{route: Route, px: number, at: LonLat, segment: LonLat[]}} Hit */

const reachPx = routeWidths.large / 2 + 2;

/** Returns the point of a route that is nearest to a pixel. @param {Route} route @param {L.Point} target */
function nearestOn(route, target) {
  const line = route.geometry.coordinates;
  const points = line.map((point) => map.project(latLng(point)));
  /** @type {Hit} */
  let best = { route, px: Infinity, at: [], segment: [] };
  for (let i = 1; i < points.length; i++) {
    if (points[i].equals(points[i - 1])) continue;
    const nearest = L.LineUtil.closestPointOnSegment(target, points[i - 1], points[i]);
    const px = nearest.distanceTo(target);
    if (px < best.px) best = { route, px, at: lonLat(map.unproject(nearest)), segment: line.slice(i - 1, i + 1) };
  }
  return best;
}

/** Returns the drawn routes under a click, in order of arrival. @param {L.LatLng} clicked */
export function routesAt(clicked) {
  const target = map.project(clicked);
  return routesOf(planOnMap(), state.stage)
    .map((route) => nearestOn(route, target))
    .filter(({ px }) => px <= reachPx);
}

/** @param {Hit[]} hits @returns {Hit | undefined} */
const nearestOf = (hits) => hits.toSorted((a, b) => a.px - b.px)[0];

/** @param {Hit} hit @returns {RoadQuery} */
export const roadOf = ({ at, segment }) => ({ at, route: segment.map((vertex) => vertex.slice(0, 2)).join("|") });

/** Returns the road under a click: the selected route's, or else any route's, or else any. @param {L.LatLng} clicked @returns {RoadQuery | undefined} */
export function roadAt(clicked) {
  const hits = routesAt(clicked);
  const hit = hits.find(({ route }) => routeKey(route) === state.selection.route) ?? nearestOf(hits);
  if (hit) return roadOf(hit);
  const at = roadNear(clicked);
  return at && { at };
}

/** Returns where some vehicles are, given a click: on their own route if that is under it. @param {L.LatLng} clicked @param {Sent | undefined} sent */
export function onRoad(clicked, sent) {
  const own = routesAt(clicked).filter(
    ({ route: { properties: trip } }) => trip.depot === sent?.depot && trip.size === sent.size,
  );
  return nearestOf(own)?.at ?? roadAt(clicked)?.at ?? lonLat(clicked);
}
