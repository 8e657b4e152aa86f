// The coverage bands. A province's have millions of vertices, so they are painted a tile at a time, to the nearest pixel.
import * as L from "leaflet";
import { answers } from "../answers.js";
import { watch } from "../state.js";
import { PaintedLayer, tilePixels } from "./base.js";
import { latLng, map } from "./map.js";

/** Nearest first, and darkest, so that the order holds without colour. */
export const bandColours = ["#12736f", "#5cc36a", "#f6e342"];

/** For ground that is in an earlier band than in the baseline, in a later one or none, and in the same. */
export const changeColours = { sooner: "#4a9be8", later: "#f59440", same: "#c8c8c8" };

export const showsChange = () => answers.formerAreas.status !== "idle";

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

/** @typedef {(context: CanvasRenderingContext2D, tile: L.Coords) => void} Brush */

/** @param {CoverageAreas} areas the widest band first @param {(band: number) => string} colourOf @returns {Brush} */
function bandBrush({ features, summary }, colourOf) {
  const bands = features.map(({ geometry, properties }) => ({
    colour: colourOf(summary.bands.findIndex(({ minutes }) => minutes === properties.minutes)),
    rings: (geometry?.coordinates ?? []).flat().map(project),
  }));
  return (context, tile) => {
    const side = tilePixels / 2 ** tile.z;
    const box = L.bounds([tile.x * side, tile.y * side], [(tile.x + 1) * side, (tile.y + 1) * side]);
    for (const { colour, rings } of bands) {
      context.beginPath();
      for (const ring of rings) if (ring.box.intersects(box)) trace(context, ring.xy, tile);
      context.fillStyle = colour;
      context.fill("evenodd");
    }
  };
}

/** @param {string} colour as #rrggbb */
const channelsOf = (colour) => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

/**
 * Counts the bands that hold each pixel, now in its red and formerly in its green, and colours it by the difference.
 * @param {CoverageAreas} former @param {CoverageAreas} present @returns {Brush}
 */
function changeBrush(former, present) {
  const perBand = 80;
  const brushes = [bandBrush(present, () => `rgb(${perBand} 0 0)`), bandBrush(former, () => `rgb(0 ${perBand} 0)`)];
  const [sooner, later, same] = [changeColours.sooner, changeColours.later, changeColours.same].map(channelsOf);
  return (context, tile) => {
    context.fillRect(0, 0, tilePixels, tilePixels);
    context.globalCompositeOperation = "lighter";
    for (const brush of brushes) brush(context, tile);
    const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
    const { data } = image;
    for (let i = 0; i < data.length; i += 4) {
      const gain = (data[i] - data[i + 1]) / perBand;
      data[i + 3] = (255 * Math.max(data[i], data[i + 1])) / perBand;
      data.set(Math.abs(gain) < 0.5 ? same : gain > 0 ? sooner : later, i);
    }
    context.putImageData(image, 0, 0);
  };
}

/** @returns {Brush | undefined} */
function presentBrush() {
  const [former, present] = [answers.formerAreas.current, answers.areas.current];
  if (showsChange()) return former && present && changeBrush(former, present);
  return present && bandBrush(present, (band) => bandColours[band]);
}

/** @param {Brush} brush */
function layerOf(brush) {
  /** @type {import("./base.js").Painter} */
  const paint = async (context, tile, signal) => {
    await new Promise((resolve) => setTimeout(resolve)); // lets the page answer between tiles
    signal.throwIfAborted();
    brush(context, tile);
    return undefined;
  };
  return new PaintedLayer(paint, { pane: "bands" });
}

export function showBands() {
  const group = L.layerGroup().addTo(map);
  watch(
    () => [answers.areas.current, answers.formerAreas.current, showsChange()],
    () => {
      const brush = presentBrush();
      group.clearLayers();
      if (brush) group.addLayer(layerOf(brush));
    },
  );
}
