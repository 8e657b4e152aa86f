// Names on the map. They are placed together, most important first, so that none covers another or a marker.
import * as L from "leaflet";
import { h } from "../dom.js";
import { state, watch } from "../state.js";
import { drawnTiles } from "./base.js";
import { latLng, lonLat, map, pin } from "./map.js";
import { rankOf } from "./roadstyle.js";

/** @typedef {keyof typeof fonts} Kind */
/** @typedef {{at: LonLat, text: string, kind: Kind, gapPx?: number, angle?: number}} Label gapPx is the radius of its marker, if it has one */

const fonts = {
  site: [700, 13],
  depot: [650, 12],
  note: [500, 11.5],
  city: [650, 15],
  town: [600, 13.5],
  village: [500, 12],
  hamlet: [400, 11],
  road: [400, 10.5],
};
const longestName = 36;
const mostLabels = 150;
const roadNameZoom = 13;

/** The labels of the markers, by the layer that draws them. @type {Map<string, Label[]>} */
const marked = new Map();

/** Keeps other names off a layer's markers, and names those that have a text. @param {string} owner @param {Label[]} labels */
export function labelMarkers(owner, labels) {
  marked.set(owner, labels);
  redraw();
}

/** @type {LonLat[][]} */
let lines = [];

/** Keeps names off some lines, but for a marker's name that has no other place. @param {LonLat[][]} routes */
export function keepLabelsOff(routes) {
  lines = routes;
  redraw();
}

/** Returns a test of whether a box covers any of the lines. @param {L.Bounds} view */
function lineCover(view) {
  const segments = lines.flatMap((line) => {
    const points = L.LineUtil.simplify(
      line.map((point) => map.latLngToContainerPoint(latLng(point))),
      3,
    );
    return points.slice(1).map((to, i) => [points[i], to]);
  });
  /** @param {L.Bounds} box @param {L.Point[]} segment */
  const crosses = (box, [from, to]) => L.LineUtil.clipSegment(from, to, box) !== false;
  const inView = segments.filter((segment) => crosses(view, segment));
  return (/** @type {L.Bounds} */ box) => inView.some((segment) => crosses(box, segment));
}

/** @returns {Label[]} */
function placeNames() {
  const order = Object.keys(fonts);
  const places = drawnTiles().flatMap(({ places, toLatLng }) =>
    places.map(({ properties: { name, kind, population }, lines }) => ({
      at: lonLat(toLatLng(lines[0][0])),
      text: String(name),
      kind: /** @type {Kind} */ (["city", "town", "village"].includes(String(kind)) ? kind : "hamlet"),
      population: Number(population ?? 0),
    })),
  );
  // A place near the edge of a tile is in its neighbour too.
  const once = new Map(places.map((place) => [`${place.text} ${place.at.map((degrees) => degrees.toFixed(1))}`, place]));
  return [...once.values()].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind) || b.population - a.population);
}

/** Returns each road's name, on the longest straight that is in view and has room for it. */
function roadNames() {
  if (map.getZoom() < roadNameZoom) return [];
  const view = map.getBounds().pad(-0.05);
  /** @type {Map<string, Label & {lengthPx: number, rank: number}>} */
  const best = new Map();
  for (const { roads, toLatLng } of drawnTiles()) {
    for (const road of roads.filter(({ properties }) => properties.name)) {
      const text = String(road.properties.name);
      for (const line of road.lines) {
        const corners = L.LineUtil.simplify(
          line.map((point) => map.project(toLatLng(point))),
          4,
        );
        corners.slice(1).forEach((to, i) => {
          const [from, lengthPx] = [corners[i], to.distanceTo(corners[i])];
          const middle = map.unproject(from.add(to).divideBy(2));
          if (lengthPx <= (best.get(text)?.lengthPx ?? 40) || !view.contains(middle) || lengthPx < widthOf(text, "road")) return;
          const angle = Math.atan((to.y - from.y) / (to.x - from.x));
          best.set(text, { at: lonLat(middle), text, kind: "road", angle, lengthPx, rank: rankOf(road) });
        });
      }
    }
  }
  return [...best.values()].sort((a, b) => a.rank - b.rank);
}

const textMeasurer = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
const family = getComputedStyle(document.body).fontFamily;

/** @param {Kind} kind */
const fontOf = (kind) => `${fonts[kind][0]} ${fonts[kind][1]}px ${family}`;

/** @param {string} text @param {Kind} kind */
function widthOf(text, kind) {
  textMeasurer.font = fontOf(kind);
  return textMeasurer.measureText(text).width;
}

/** @param {L.Point} centre @param {number} width @param {number} height */
const boxAround = (centre, width, height) =>
  L.bounds(centre.subtract([width / 2, height / 2]), centre.add([width / 2, height / 2]));

/** Returns where a label may go, best first, as offsets of its middle. @param {Label} label @param {number} width @param {number} height */
function offsetsOf({ gapPx, angle }, width, height) {
  if (angle !== undefined) return [L.point(0, 0)];
  const [dx, dy] = [(gapPx ?? 14) + width / 2 + 1, (gapPx ?? 14) + height / 2 + 1];
  const around = [L.point(0, -dy), L.point(0, dy), L.point(dx, 0), L.point(-dx, 0)];
  around.push(
    ...[L.point(dx, -dy), L.point(-dx, -dy), L.point(dx, dy), L.point(-dx, dy)].map((corner) => corner.scaleBy(L.point(0.8, 1))),
  );
  return gapPx ? around : [L.point(0, -height / 2 - 2), L.point(0, height / 2 + 2), ...around];
}

/** The boxes of the controls that lie over the map. */
function controlBoxes() {
  const frame = map.getContainer().getBoundingClientRect();
  return [...document.querySelectorAll("#overlay .float")].map((control) => {
    const { left, top, right, bottom } = control.getBoundingClientRect();
    return L.bounds([left - frame.left, top - frame.top], [right - frame.left, bottom - frame.top]);
  });
}

function layOut() {
  const view = L.bounds([0, 0], map.getSize());
  const order = Object.keys(fonts);
  const markers = [...marked.values()].flat().sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
  const named = new Set(markers.map((label) => label.text));
  const others = state.onlineMap ? [] : [...placeNames(), ...roadNames()].filter((label) => !named.has(label.text));
  const inView = [...markers, ...others]
    .map((label) => ({ label, point: map.latLngToContainerPoint(latLng(label.at)) }))
    .filter(({ point }) => view.contains(point));
  const taken = inView.flatMap(({ label: { gapPx }, point }) => (gapPx ? boxAround(point, 2 * gapPx, 2 * gapPx) : []));
  taken.push(...controlBoxes());

  const coversLine = lineCover(view);
  const pins = [];
  for (const { label, point } of inView) {
    if (!label.text || pins.length >= mostLabels) continue;
    const { at, kind, angle = 0 } = label;
    const text = label.text.length > longestName ? `${label.text.slice(0, longestName - 1)}…` : label.text;
    const [width, height] = [widthOf(text, kind) + 14, fonts[kind][1] + 8];
    const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
    const boxAt = (/** @type {L.Point} */ offset) =>
      boxAround(point.add(offset), width * cos + height * sin, width * sin + height * cos);
    const free = offsetsOf(label, width, height).filter((offset) => {
      const box = boxAt(offset);
      return view.contains(box) && !taken.some((other) => other.overlaps(box));
    });
    const offset = free.find((offset) => !coversLine(boxAt(offset))) ?? (label.gapPx ? free[0] : undefined);
    if (!offset) continue;
    taken.push(boxAt(offset));
    const style = `font: ${fontOf(kind)}; margin: ${offset.y}px 0 0 ${offset.x}px; rotate: ${angle}rad`;
    pins.push(pin(at, h(`span.label.label-${kind}`, { style }, text), { pane: "labels", interactive: false }));
  }
  return pins;
}

const layer = L.layerGroup();
let frame = 0;

function redraw() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(() => {
    layer.clearLayers();
    for (const label of layOut()) layer.addLayer(label);
  });
}

export function showLabels() {
  map.addLayer(layer).on("moveend basedrawn", redraw);
  watch(() => [state.onlineMap, state.selection], redraw);
}
