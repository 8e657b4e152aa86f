// Readings of a dispatch that the panel and the map share.
import { siteInView, sizes } from "./state.js";

/** @param {Counts | undefined} counts */
export const total = (counts) => sizes.reduce((sum, size) => sum + (counts?.[size] ?? 0), 0);

/** Names a route from one plan to the next. Vehicles under way are told apart by where they are. @param {Route} route */
export function routeKey({ properties: { stage, incident, size, depot, under_way }, geometry }) {
  return JSON.stringify([stage, incident, size, depot, under_way && geometry.coordinates[0]]);
}

/** Returns the part of a plan that is for one site. @param {Dispatch | undefined} dispatch @returns {SitePlan | undefined} */
export function planOf(dispatch, site = siteInView()) {
  return site.id ? dispatch?.plan.incidents?.find(({ id }) => id === site.id) : dispatch?.plan;
}

/** Returns the routes of a stage, in order of arrival. @param {Dispatch | undefined} dispatch @param {number} stage */
export function routesOf(dispatch, stage) {
  const routes = dispatch?.features.filter((route) => route.properties.stage === stage) ?? [];
  return routes.sort((a, b) => a.properties.arrival_min - b.properties.arrival_min);
}

/** Returns the routes of a stage that lead to one site. @param {Dispatch | undefined} dispatch @param {number} stage */
export function routesTo(dispatch, stage, site = siteInView()) {
  return routesOf(dispatch, stage).filter(({ properties }) => properties.incident === (site.id ?? null));
}

/** Returns the arrivals that 10 and 90 % of such drives stay within. @param {Trip} trip */
export function arrivalRange({ arrival_min, time_min, time_p10_min, time_p90_min }) {
  return [time_p10_min, time_p90_min].map((driveMin) => arrival_min - time_min + driveMin);
}

/** @param {Dispatch} dispatch @param {Route} route */
export const detailsOf = (dispatch, route) => dispatch.details[dispatch.features.indexOf(route)];

/** Returns a route's warnings as its steps word them, with the names of the roads. @param {Dispatch} dispatch @param {Route} route */
export const warningsOf = (dispatch, route) => detailsOf(dispatch, route).steps.flatMap((step) => step.warnings);

/** @param {Dispatch | undefined} dispatch @param {string | undefined} key */
export const findRoute = (dispatch, key) => dispatch?.features.find((route) => routeKey(route) === key);

/** @typedef {Notice & {key: string, sizes: Size[], depots: string[]}} Obstacle */

/** Returns each obstacle that stops a vehicle on its way to the site in view, once. @param {Dispatch | undefined} dispatch */
export function obstaclesOf(dispatch) {
  /** @type {Map<string, Obstacle>} */
  const found = new Map();
  for (const { obstacle, size, depot, incident } of dispatch?.plan.travel ?? []) {
    if (!obstacle || incident !== siteInView().id) continue;
    const key = `${obstacle.location} ${obstacle.text}`;
    const entry = found.get(key) ?? { ...obstacle, key, sizes: [], depots: [] };
    entry.sizes = sizes.filter((other) => other === size || entry.sizes.includes(other));
    if (!entry.depots.includes(depot)) entry.depots.push(depot);
    found.set(key, entry);
  }
  return [...found.values()];
}

/** @typedef {{key: string, trip: Trip, was?: Trip, now?: Trip}} Change */

/** Returns the trips of a stage that are new, gone, or different. @param {Dispatch} before @param {Dispatch} after @param {number} stage */
export function changesBetween(before, after, stage) {
  /** @type {Map<string, Change>} */
  const pairs = new Map();
  for (const route of routesOf(before, stage)) {
    const key = routeKey(route);
    pairs.set(key, { key, trip: route.properties, was: route.properties });
  }
  for (const route of routesOf(after, stage)) {
    const key = routeKey(route);
    pairs.set(key, { ...pairs.get(key), key, trip: route.properties, now: route.properties });
  }
  return [...pairs.values()].filter(
    ({ was, now }) =>
      was?.vehicles !== now?.vehicles || was?.arrival_min !== now?.arrival_min || was?.length_km !== now?.length_km,
  );
}
