// The routes of the stage in view. A larger size is a wider line and lies below, so
// that sizes that share a road all show, and can be told apart without colour.
import * as L from "leaflet";
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { changesBetween, findRoute, routeKey, routesOf, warningsOf } from "../plan.js";
import { onUpdate, sizes, state, watch } from "../state.js";
import { icon } from "../views/icons.js";
import { keepLabelsOff } from "./labels.js";
import { latLng, map, pin } from "./map.js";

/** In pixels. */
export const routeWidths = { small: 3, medium: 7, large: 12 };

/** The dispatch that the map shows, which is none behind a study. */
export const planOnMap = () => (state.tab === "coverage" ? undefined : answers.dispatch.shown);

/** @param {Route} route @param {string} className @param {number} weight */
function line(route, className, weight) {
  return L.polyline(route.geometry.coordinates.map(latLng), { pane: "routes", className, weight, interactive: false });
}

/** The routes that the last edit did away with, or changed. @param {Dispatch} dispatch */
export function formerRoutes(dispatch) {
  const { before, stage } = state;
  if (!before) return [];
  const moved = changesBetween(before, dispatch, stage).filter(({ was, now }) => was && was.length_km !== now?.length_km);
  return moved.flatMap(({ key }) => findRoute(before, key) ?? []);
}

/** @param {Dispatch} dispatch @returns {L.Layer[]} */
function layersOf(dispatch) {
  const routes = routesOf(dispatch, state.stage);
  const selected = routes.find((route) => routeKey(route) === state.selection.route);
  const layers = formerRoutes(dispatch).map((route) => line(route, "former", 3));
  const faded = selected ? " faded" : "";
  for (const size of sizes.toReversed()) {
    const ofSize = routes.filter((route) => route.properties.size === size);
    /** @param {string} look @param {number} weight */
    const draw = (look, weight) => layers.push(...ofSize.map((route) => line(route, `${look} ${size}${faded}`, weight)));
    draw(size === "small" ? "casing" : "edge", routeWidths[size] + 1.2);
    draw("route", routeWidths[size]);
    if (size === "large") draw("core", 1.5); // shows hairpins that the wide line would fill in
  }
  if (!selected) return layers;
  const { size } = selected.properties;
  const warnings = warningsOf(dispatch, selected).map(({ location, text }) =>
    pin(location, h("span.warning-pin", { title: text }, icon("warning"))),
  );
  return [...layers, line(selected, "halo", 8), line(selected, `chosen ${size}`, 5), ...warnings];
}

export function showRoutes() {
  const group = L.layerGroup().addTo(map);
  watch(
    () => [planOnMap(), state.stage, state.selection.route, state.before],
    () => {
      const dispatch = planOnMap();
      group.clearLayers();
      keepLabelsOff(routesOf(dispatch, state.stage).map((route) => route.geometry.coordinates));
      for (const layer of dispatch ? layersOf(dispatch) : []) group.addLayer(layer);
    },
  );
  onUpdate(() => map.getContainer().classList.toggle("stale", answers.dispatch.status === "loading"));
}
