// The coverage tab's markers. They are drawn from current answers only.
import * as L from "leaflet";
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { watch } from "../state.js";
import { icon, statusIcons } from "../views/icons.js";
import { statusOf } from "../views/judgement.js";
import { labelMarkers } from "./labels.js";
import { goTo, latLng, map, pin } from "./map.js";

/** The most markers that a study draws; its list is worst first. */
const mostPins = 200;

/** Returns the places beyond the last band: first the unreached, then the slowest. @param {CoveragePlaces | undefined} places */
export function gapsOf(places) {
  const gaps = places?.features.filter(({ properties }) => properties.minutes === null) ?? [];
  return gaps.sort((a, b) => (b.properties.time_min ?? 1e9) - (a.properties.time_min ?? 1e9));
}

/** @returns {{at: LonLat, text: string, view: import("../dom.js").View}[]} */
function findings() {
  const gaps = gapsOf(answers.places.current).map(({ geometry, properties: p }) => ({
    at: geometry.coordinates,
    text: "",
    view: h("span.gap-pin", { title: p.name ?? p.id }),
  }));
  const tunnels = (answers.readiness.current?.features ?? []).map(({ geometry, properties: p }) => ({
    at: geometry.coordinates,
    text: p.name ?? "",
    view: h(`span.status-pin.${statusOf(p)}`, { title: p.name ?? p.id }, icon(statusIcons[statusOf(p)])),
  }));
  const sites = (answers.siting.current?.features ?? []).map(({ geometry, properties: p }) => ({
    at: geometry.coordinates,
    text: p.name ?? p.id,
    view: h("span.new-pin", p.rank),
  }));
  return [...gaps, ...tunnels, ...sites];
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

export function showStudies() {
  const pins = L.layerGroup().addTo(map);
  watch(
    () => [answers.places.current, answers.readiness.current, answers.siting.current],
    () => drawFindings(pins),
  );
  map.on("moveend", () => drawFindings(pins));
}
