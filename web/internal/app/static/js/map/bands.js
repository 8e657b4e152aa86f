// The coverage bands. A province's have millions of vertices, so they are painted a tile at a time, to the nearest pixel.
import * as L from "leaflet";
import { answers } from "../answers.js";
import { watch } from "../state.js";
import { PaintedLayer, tilePixels } from "./base.js";
import { latLng, map } from "./map.js";

/** Nearest first, and darkest, so that the order holds without colour. */
export const bandColours = ["#12736f", "#5cc36a", "#f6e342"];

/** @typedef {{xy: Float64Array, box: L.Bounds}} Ring in pixels at zoom 0 */

/** @param {LonLat[]} points @returns {Ring} */
function project(points) {
  const xy = new Float64Array(2 * points.length);
  const box = L.bounds([]);
  points.forEach((point, i) => {
    const pixel = map.project(latLng(point), 0);
    xy[2 * i] = pixel.x;
    xy[2 * i + 1] = pixel.y;
    box.extend(pixel);
  });
  return { xy, box };
}

/** A bit for each side of the tile that a point is beyond. @param {number} x @param {number} y */
const sidesOf = (x, y) => (x < -1 ? 1 : x > tilePixels + 1 ? 2 : 0) | (y < -1 ? 4 : y > tilePixels + 1 ? 8 : 0);

/**
 * Adds a ring to the path, less the vertices that would change nothing on the tile.
 * @param {CanvasRenderingContext2D} context @param {Float64Array} xy @param {L.Coords} tile
 */
function trace(context, xy, tile) {
  const [scale, left, top] = [2 ** tile.z, tile.x * tilePixels, tile.y * tilePixels];
  let [lastX, lastY] = [xy[0] * scale - left, xy[1] * scale - top];
  context.moveTo(lastX, lastY);
  for (let i = 2; i < xy.length - 2; i += 2) {
    const x = xy[i] * scale - left;
    const y = xy[i + 1] * scale - top;
    const hidden = sidesOf(lastX, lastY) & sidesOf(x, y) & sidesOf(xy[i + 2] * scale - left, xy[i + 3] * scale - top);
    if (hidden || Math.abs(x - lastX) + Math.abs(y - lastY) < 1) continue;
    context.lineTo(x, y);
    lastX = x;
    lastY = y;
  }
}

/** @param {CoverageAreas} areas the widest band first */
function layerOf({ features, summary }) {
  const bands = features.map(({ geometry, properties }) => ({
    colour: bandColours[summary.bands.findIndex(({ minutes }) => minutes === properties.minutes)],
    rings: (geometry?.coordinates ?? []).flat().map(project),
  }));
  /** @type {import("./base.js").Painter} */
  const paint = async (context, tile, signal) => {
    await new Promise((resolve) => setTimeout(resolve)); // lets the page answer between tiles
    signal.throwIfAborted();
    const side = tilePixels / 2 ** tile.z;
    const box = L.bounds([tile.x * side, tile.y * side], [(tile.x + 1) * side, (tile.y + 1) * side]);
    for (const { colour, rings } of bands) {
      context.beginPath();
      for (const ring of rings) if (ring.box.intersects(box)) trace(context, ring.xy, tile);
      context.fillStyle = colour;
      context.fill("evenodd");
    }
    return undefined;
  };
  return new PaintedLayer(paint, { pane: "bands" });
}

export function showBands() {
  const group = L.layerGroup().addTo(map);
  watch(
    () => [answers.areas.current],
    () => {
      group.clearLayers();
      if (answers.areas.current) group.addLayer(layerOf(answers.areas.current));
    },
  );
}
