// The base map, drawn from the server's own tiles.
import { VectorTile } from "@mapbox/vector-tile";
import * as L from "leaflet";
import { PbfReader } from "pbf";
import { send } from "../api.js";
import { t } from "../i18n.js";
import { vehicleOf } from "../scenario.js";
import { complain, region, state, watch } from "../state.js";
import { boundsOf, lonLat, map } from "./map.js";
import { paintRoads, rankOf } from "./roadstyle.js";

/** @import { Point, TileFeature } from "./roadstyle.js" */
/** @typedef {{key: string, roads: TileFeature[], places: TileFeature[], toLatLng: (point: Point) => L.LatLng}} Tile */

export const tilePixels = 256;
const extent = 4096;

/** The TileJSON's addresses are absolute, and wrong behind a proxy that does not say so: only their version is used. */
export const tileVersion = () => new URL(region.tiles.tiles[0]).searchParams.get("v") ?? undefined;

/** @typedef {(context: CanvasRenderingContext2D, coords: L.Coords, signal: AbortSignal) => Promise<Tile | undefined>} Painter */

/** A layer of canvases, which stops loading those that leave the view. */
export class PaintedLayer extends L.GridLayer {
  /** @type {Map<HTMLElement, {loading: AbortController, zoom: number, tile?: Tile}>} */
  live = new Map();

  /** @param {Painter} paint @param {L.GridLayerOptions} options */
  constructor(paint, options) {
    super({ bounds: boundsOf(region.tiles.bounds), updateWhenZooming: false, ...options });
    this.paint = paint;
    this.on("tileunload", ({ tile }) => {
      this.live.get(tile)?.loading.abort();
      this.live.delete(tile);
    });
  }

  /** @param {L.Coords} coords @param {L.DoneCallback} done */
  createTile(coords, done) {
    const canvas = document.createElement("canvas");
    const density = Math.min(Math.max(Math.ceil(devicePixelRatio), 1), 2);
    canvas.width = canvas.height = tilePixels * density;
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.scale(density, density);
    const entry = { loading: new AbortController(), zoom: coords.z };
    this.live.set(canvas, entry);
    this.paint(context, coords, entry.loading.signal).then(
      (tile) => {
        Object.assign(entry, { tile });
        done(undefined, canvas);
      },
      (error) => {
        if (entry.loading.signal.aborted) return;
        if (!state.message) complain(t("error.tiles"), error);
        done(error, canvas);
      },
    );
    return canvas;
  }
}

/** @type {Painter} */
async function paintRelief(context, { x, y, z }, signal) {
  const response = await send({ path: `hillshade/${z}/${x}/${y}.png`, query: { v: tileVersion() } }, signal);
  if (response.status !== 204) context.drawImage(await createImageBitmap(await response.blob()), 0, 0, tilePixels, tilePixels);
  return undefined;
}

/** Past the last zoom of the tiles, paints a part of one, so that lines stay sharp. @type {Painter} */
async function paintVectors(context, coords, signal) {
  const z = Math.min(coords.z, region.tiles.maxzoom);
  const parts = 2 ** (coords.z - z);
  const [x, y] = [Math.floor(coords.x / parts), Math.floor(coords.y / parts)];
  const response = await send({ path: `tiles/${z}/${x}/${y}.mvt`, query: { v: tileVersion(), layers: "roads,places" } }, signal);
  const { layers } = new VectorTile(new PbfReader(await response.arrayBuffer()));
  const [roads, places] = [layers.roads, layers.places].map((layer) =>
    Array.from({ length: layer?.length ?? 0 }, (_, i) => layer.feature(i)).map((feature) => ({
      properties: feature.properties,
      lines: feature.loadGeometry(),
    })),
  );
  const scale = (parts * tilePixels) / extent;
  const [left, top] = [(coords.x % parts) * tilePixels, (coords.y % parts) * tilePixels];
  paintRoads(context, roads, (point) => [point.x * scale - left, point.y * scale - top], coords.z, limitsApply());
  /** @param {Point} point */
  const toLatLng = (point) => map.unproject([(x + point.x / extent) * tilePixels, (y + point.y / extent) * tilePixels], z);
  return { key: `${z}/${x}/${y}`, roads, places, toLatLng };
}

/** The tiles know only the server's own vehicles and date, so their marks are hidden under any other. */
export function limitsApply() {
  /** @param {Scenario} scenario */
  const rules = (scenario) => JSON.stringify([vehicleOf("large", scenario), scenario.date, scenario.open_ways ?? []]);
  return rules(state.scenario) === rules(region.info.scenario ?? {});
}

/** @type {PaintedLayer} */
let vectors;

/** Returns the tiles that have been drawn for the present zoom. */
export function drawnTiles() {
  const zoom = Math.round(map.getZoom());
  const tiles = [...vectors.live.values()].flatMap((entry) => (entry.zoom === zoom && entry.tile) || []);
  return [...new Map(tiles.map((tile) => [tile.key, tile])).values()];
}

/** A fingertip's reach, in pixels. */
const reachPx = 16;

/**
 * Returns the point of a drawn road that a click means, if any. The server would
 * take the nearest of all roads, which may be a drive too small to be on the map.
 * @param {L.LatLng} clicked
 */
export function roadNear(clicked) {
  const target = map.project(clicked);
  let best = { score: Infinity, at: /** @type {LonLat | undefined} */ (undefined) };
  for (const { roads, toLatLng } of drawnTiles()) {
    const origin = map.project(toLatLng({ x: 0, y: 0 }));
    const scale = (map.project(toLatLng({ x: extent, y: 0 })).x - origin.x) / extent;
    const local = target.subtract(origin).divideBy(scale);
    for (const road of roads) {
      const handicapPx = rankOf(road);
      for (const line of road.lines) {
        for (let i = 1; i < line.length; i++) {
          const nearest = L.LineUtil.closestPointOnSegment(local, L.point(line[i - 1]), L.point(line[i]));
          const px = nearest.distanceTo(local) * scale;
          if (px <= reachPx && px + handicapPx < best.score) best = { score: px + handicapPx, at: lonLat(toLatLng(nearest)) };
        }
      }
    }
  }
  return best.at;
}

export function showBase() {
  const bounds = boundsOf(region.info.bbox);
  map.fitBounds(bounds, { padding: [30, 30] });
  map.setMinZoom(Math.max(Math.floor(map.getZoom()) - 3, 0));
  L.control.scale({ imperial: false, position: "bottomright" }).addTo(map);

  vectors = new PaintedLayer(paintVectors, { pane: "roads" });
  vectors.on("load", () => map.fire("basedrawn"));
  const own = L.layerGroup(region.tiles.hillshade ? [new PaintedLayer(paintRelief, { maxNativeZoom: 16, opacity: 0.8 })] : []);
  const online = L.tileLayer("https://tile.openstreetmap.org/{z}/{x}/{y}.png", { className: "online" });
  watch(
    () => [limitsApply()],
    () => vectors.remove().addTo(map), // Leaflet's redraw asks for fractional zooms
  );
  watch(
    () => [state.onlineMap],
    () => map.removeLayer(state.onlineMap ? own : online).addLayer(state.onlineMap ? online : own),
  );
}
