// How the roads of a tile are painted.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{properties: Record<string, string | number | boolean>, lines: Point[][]}} TileFeature */

/** Most important first. The colours are pale, to leave the strong ones to the routes. Widths are pixels at zoom 13. */
const ranks = [
  { classes: ["motorway", "trunk"], width: 4.4, fill: "#fbe6b0", edge: "#7d6a48" },
  { classes: ["primary"], width: 3.6, fill: "#fff4cf", edge: "#7a7258" },
  { classes: ["secondary"], width: 2.7, fill: "#ffffff", edge: "#6d7470" },
  { classes: ["tertiary"], width: 2, fill: "#ffffff", edge: "#7f8680" },
  { classes: ["unclassified", "residential", "living_street", "busway", "road"], width: 1.2, fill: "#ffffff", edge: "#999f98" },
  { classes: ["service"], width: 0.6, fill: "#ffffff", edge: "#a6aba3" },
  { classes: ["ferry"], width: 1.2, fill: "#5d8fb0" },
  { classes: [], width: 0.8, fill: "#a1957c" },
];

/** @param {TileFeature} road */
export function rankOf(road) {
  const highway = String(road.properties.highway).replace("_link", "");
  const rank = ranks.findIndex(({ classes }) => classes.includes(highway));
  return rank < 0 ? ranks.length - 1 : rank;
}

/** Most lanes and tracks are too tight for a large vehicle, and marking them would hide the roads that matter. */
const lowestMarkedRank = 3;

/** Further out, a tunnel is too short for its dashes. */
const tunnelZoom = 9;

/**
 * Paints all the edges and then all the fills, so that junctions join up.
 * @param {CanvasRenderingContext2D} context @param {TileFeature[]} roads
 * @param {(point: Point) => [number, number]} toPixel @param {number} zoom @param {boolean} limits whether to mark roads closed to large vehicles
 */
export function paintRoads(context, roads, toPixel, zoom, limits) {
  const growth = Math.max((zoom > 13 ? 1.36 : 1.2) ** (zoom - 13), 0.4);
  const groups = groupRoads(roads, toPixel);
  /** @param {Path2D} path @param {string} colour @param {number} width @param {number[]} [dash] */
  const stroke = (path, colour, width, dash = []) => {
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: "round", lineCap: dash.length ? "butt" : "round" });
    context.setLineDash(dash);
    context.stroke(path);
  };
  for (const { path, rank, tunnel } of groups) {
    const { width, edge } = ranks[rank];
    if (edge && tunnel && zoom >= tunnelZoom) stroke(path, "#4c5560", width * growth + 2.6, [4, 3]);
    else if (edge) stroke(path, edge, width * growth + (rank <= lowestMarkedRank ? 1.8 : 1.2));
  }
  for (const { path, rank, tunnel, construction, limited } of groups) {
    const { width, fill, edge } = ranks[rank];
    if (edge) stroke(path, tunnel ? "#e4e6e3" : fill, width * growth);
    else stroke(path, fill, Math.min(width * growth, 1.6), [4, 2.5]);
    if (construction) stroke(path, "#b9792f", width * growth, [3, 4]);
    else if (limits && limited && rank <= lowestMarkedRank) stroke(path, "#9c3f74", width * growth + 3.5, [1.5, 5]);
  }
}

/** Gathers the roads that look alike into one path, least important first. @param {TileFeature[]} roads @param {(point: Point) => [number, number]} toPixel */
function groupRoads(roads, toPixel) {
  /** @type {Map<string, {path: Path2D, rank: number, tunnel: boolean, construction: boolean, limited: boolean}>} */
  const groups = new Map();
  for (const road of roads) {
    const { tunnel, construction, pass_small, pass_large } = road.properties;
    const look = { rank: rankOf(road), tunnel: !!tunnel, construction: !!construction, limited: !!pass_small && !pass_large };
    const key = Object.values(look).join();
    const group = groups.get(key) ?? { ...look, path: new Path2D() };
    groups.set(key, group);
    for (const line of road.lines) {
      group.path.moveTo(...toPixel(line[0]));
      for (const point of line) group.path.lineTo(...toPixel(point));
    }
  }
  return [...groups.values()].sort((a, b) => Number(b.tunnel) - Number(a.tunnel) || b.rank - a.rank);
}
