// The map on the printed order: the routes of both stages, over the relief.
import * as L from "leaflet";
import { access, addressOf } from "../api.js";
import { h } from "../dom.js";
import { tileVersion } from "../map/base.js";
import { latLng } from "../map/map.js";
import { routeWidths } from "../map/routes.js";
import { obstaclesOf } from "../plan.js";
import { region, sizes } from "../state.js";

const sheet = L.point(700, 360);
const marginPx = 22;
const crs = L.CRS.EPSG3857;

/** @param {L.Point} corner the sheet's top left, in pixels of the world @param {number} zoom */
function relief(corner, zoom) {
  const z = Math.max(Math.round(zoom), 0);
  const side = 256 * 2 ** (zoom - z);
  const query = { v: tileVersion(), access_token: access.token || undefined };
  const images = [];
  for (let x = Math.max(Math.floor(corner.x / side), 0); x * side < corner.x + sheet.x && x < 2 ** z; x++) {
    for (let y = Math.max(Math.floor(corner.y / side), 0); y * side < corner.y + sheet.y && y < 2 ** z; y++) {
      const href = addressOf({ path: `hillshade/${z}/${x}/${y}.png`, query });
      const onerror = (/** @type {Event} */ event) => /** @type {Element} */ (event.target).remove(); // no terrain there
      images.push(
        h("image", { key: href, href, onerror, x: x * side - corner.x, y: y * side - corner.y, width: side, height: side }),
      );
    }
  }
  return images;
}

/** @param {Dispatch} dispatch @param {string[]} depotIds in the order of their numbers */
export function sketch(dispatch, depotIds) {
  const { features, plan } = dispatch;
  const everything = [plan.site.location, ...features.flatMap((route) => route.geometry.coordinates)];
  const bounds = L.bounds(everything.map((point) => crs.latLngToPoint(latLng(point), 0)));
  const size = bounds.getSize();
  const zoom = Math.min(Math.log2(Math.min((sheet.x - 2 * marginPx) / size.x, (sheet.y - 2 * marginPx) / size.y)), 15);
  const corner = bounds
    .getCenter()
    .multiplyBy(2 ** zoom)
    .subtract(sheet.divideBy(2));
  /** @param {LonLat} point */
  const place = (point) => crs.latLngToPoint(latLng(point), zoom).subtract(corner);
  /** @param {LonLat} at @param {string} className @param {string | number} text */
  const mark = (at, className, text) =>
    h(
      `g.${className}`,
      { transform: `translate(${place(at).x} ${place(at).y})` },
      h("circle", { r: 9 }),
      h("text", { y: 4 }, text),
    );

  const lines = sizes.toReversed().flatMap((size) =>
    features
      .filter((route) => route.properties.size === size)
      .map((route) => {
        const points = L.LineUtil.simplify(route.geometry.coordinates.map(place), 0.4).map(({ x, y }) => `${x},${y}`);
        return h(`polyline.route.${size}`, { points: points.join(" "), "stroke-width": routeWidths[size] * 0.6 });
      }),
  );
  const starts = depotIds.map((id) => features.find((route) => route.properties.depot === id)?.geometry.coordinates[0] ?? []);
  return h(
    "svg.sketch",
    { viewBox: `0 0 ${sheet.x} ${sheet.y}` },
    h("g", { opacity: 0.6 }, region.tiles.hillshade && relief(corner, zoom)),
    lines,
    obstaclesOf(dispatch).map(({ location }) => mark(location, "alarm", "–")),
    starts.map((at, i) => mark(at, "start", i + 1)),
    mark(plan.site.location, "alarm", "!"),
  );
}
