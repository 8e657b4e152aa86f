// Readings of a dispatch that the panel, the map and the printed order share.
import { depots } from "./answers.js";
import { sizes } from "./state.js";

/** @param {Counts | undefined} counts */
export const total = (counts) => sizes.reduce((sum, size) => sum + (counts?.[size] ?? 0), 0);

/** Names a trip from one plan to the next. @param {Trip} trip */
export const tripKey = ({ stage, size, depot }) => `${stage} ${size} ${depot}`;

/** Returns the routes of a stage, in order of arrival. @param {Dispatch | undefined} dispatch @param {number} stage */
export function routesOf(dispatch, stage) {
  const routes = dispatch?.features.filter((route) => route.properties.stage === stage) ?? [];
  return routes.sort((a, b) => a.properties.arrival_min - b.properties.arrival_min);
}

/** @param {Dispatch} dispatch @param {Route} route */
export const detailsOf = (dispatch, route) => dispatch.details[dispatch.features.indexOf(route)];

/** @param {Dispatch | undefined} dispatch @param {string | undefined} key */
export const findRoute = (dispatch, key) => dispatch?.features.find((route) => tripKey(route.properties) === key);

/** @typedef {Notice & {key: string, sizes: Size[], depots: string[]}} Obstacle */

/** Returns each obstacle that stops a vehicle of some fleet, once. @param {Dispatch | undefined} dispatch */
export function obstaclesOf(dispatch) {
  /** @type {Map<string, Obstacle>} */
  const found = new Map();
  const fleets = new Map(depots().map(({ id, vehicles }) => [id, vehicles]));
  for (const { obstacle, size, depot } of dispatch?.plan.travel ?? []) {
    if (!obstacle || !fleets.get(depot)?.[size]) continue;
    const key = `${obstacle.location} ${obstacle.text}`;
    const entry = found.get(key) ?? { ...obstacle, key, sizes: [], depots: [] };
    entry.sizes = sizes.filter((other) => other === size || entry.sizes.includes(other));
    if (!entry.depots.includes(depot)) entry.depots.push(depot);
    found.set(key, entry);
  }
  return [...found.values()];
}

/** @typedef {{trip: Trip, was?: Trip, now?: Trip}} Change */

/** Returns the trips of a stage that are new, gone, or different. @param {Dispatch} before @param {Dispatch} after @param {number} stage */
export function changesBetween(before, after, stage) {
  /** @type {Map<string, Change>} */
  const pairs = new Map();
  for (const { properties: was } of routesOf(before, stage)) pairs.set(tripKey(was), { trip: was, was });
  for (const { properties: now } of routesOf(after, stage))
    pairs.set(tripKey(now), { ...pairs.get(tripKey(now)), trip: now, now });
  return [...pairs.values()].filter(
    ({ was, now }) =>
      was?.vehicles !== now?.vehicles || was?.arrival_min !== now?.arrival_min || was?.length_km !== now?.length_km,
  );
}
