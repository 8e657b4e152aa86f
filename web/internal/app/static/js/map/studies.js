// The coverage tab's markers. They are drawn from current answers only.
import * as L from "leaflet";
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { state, watch } from "../state.js";
import { icon, statusIcons } from "../views/icons.js";
import { statusOf } from "../views/judgement.js";
import { readinessName } from "../views/wording.js";
import { showsChange } from "./bands.js";
import { labelMarkers } from "./labels.js";
import { goTo, latLng, map, pin } from "./map.js";

/** The most markers that a study draws; its list is worst first. */
const mostPins = 200;

/** Returns the places beyond the last band: first the unreached, then the slowest. @param {CoveragePlaces | undefined} places */
export function gapsOf(places) {
  const gaps = places?.features.filter(({ properties }) => properties.minutes === null) ?? [];
  return gaps.sort((a, b) => (b.properties.time_min ?? 1e9) - (a.properties.time_min ?? 1e9));
}

/** What can have happened to a place since the baseline, the gravest first. */
export const placeChanges = /** @type {const} */ (["cut_off", "slower", "newly_reached", "quicker"]);

/** @param {string} look @param {LonLat} at @param {string} title */
const dot = (look, at, title) => ({ at, text: "", view: h(`span.${look}`, { title }) });

/** Marks the places that have changed, or else those that are not covered. */
function placeDots() {
  const places = answers.places.current;
  if (!showsChange())
    return gapsOf(places).map(({ geometry, properties: p }) => dot("gap-pin", geometry.coordinates, p.name ?? p.id));
  return placeChanges.flatMap((kind) =>
    (places?.features ?? [])
      .filter(({ properties }) => properties.change === kind)
      .map(({ geometry, properties: p }) => dot(`change-pin.${kind}`, geometry.coordinates, p.name ?? p.id)),
  );
}

/** @returns {{at: LonLat, text: string, view: import("../dom.js").View}[]} */
function findings() {
  const gaps = (answers.siting.current?.siting.gaps ?? []).map(({ location, name, id }) => dot("gap-pin", location, name || id));
  const tunnels = (answers.readiness.current?.features ?? []).map(({ geometry, properties: p }) => ({
    at: geometry.coordinates,
    text: readinessName(p),
    view: h(`span.status-pin.${statusOf(p)}`, { title: readinessName(p) }, icon(statusIcons[statusOf(p)])),
  }));
  const sites = (answers.siting.current?.features ?? []).map(({ geometry, properties: p }) => ({
    at: geometry.coordinates,
    text: p.name ?? p.id,
    view: h("span.new-pin", p.rank),
  }));
  return [...sites, ...gaps, ...tunnels, ...placeDots()];
}

/** @param {L.LayerGroup} group */
function drawFindings(group) {
  const view = map.getBounds().pad(0.2);
  const shown = findings()
    .filter(({ at }) => view.contains(latLng(at)))
    .slice(0, mostPins);
  group.clearLayers();
  shown.forEach(({ at, view }, i) => {
    pin(at, view, { zIndexOffset: 1000 * (mostPins - i) })
      .on("click", () => goTo(at))
      .addTo(group);
  });
  labelMarkers(
    "studies",
    shown.map(({ at, text }) => ({ at, text, kind: "depot", gapPx: text ? 13 : 7 })),
  );
}

/** @param {L.LayerGroup} group */
function drawDistricts(group) {
  const districts = state.tab === "coverage" && state.lists.districts?.content;
  const style = { className: "district-border", weight: 1.5, interactive: false };
  group.clearLayers();
  if (districts) L.geoJSON(/** @type {GeoJSON.FeatureCollection} */ (districts), style).addTo(group);
}

export function showStudies() {
  const [pins, borders] = [L.layerGroup().addTo(map), L.layerGroup().addTo(map)];
  watch(
    () => [state.tab, state.lists.districts],
    () => drawDistricts(borders),
  );
  watch(
    () => [answers.places.current, answers.readiness.current, answers.siting.current, showsChange()],
    () => drawFindings(pins),
  );
  map.on("moveend", () => drawFindings(pins));
}
