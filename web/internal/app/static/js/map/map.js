// The Leaflet map, and what its layers have in common.
import * as L from "leaflet";
import { build, byId } from "../dom.js";

const animated = !matchMedia("(prefers-reduced-motion)").matches;

export const map = L.map(byId("map"), {
  fadeAnimation: animated,
  zoomAnimation: animated,
  zoomControl: false,
  attributionControl: false,
  maxZoom: 18,
  zoomSnap: 0.25,
});

// From the bottom up; Leaflet's own panes are at 200 (tiles), 400 (shapes) and 600 (markers).
for (const [name, zIndex] of Object.entries({ roads: 300, bands: 350, routes: 410, closures: 420, labels: 500 })) {
  map.createPane(name).style.zIndex = String(zIndex);
}

/** @param {LonLat} point */
export const latLng = ([lon, lat]) => L.latLng(lat, lon);

/** Six decimals are a tenth of a metre. @param {L.LatLng} point @returns {LonLat} */
export const lonLat = (point) => [point.wrap().lng, point.lat].map((degrees) => Number(degrees.toFixed(6)));

/** @param {number[]} bbox */
export const boundsOf = ([west, south, east, north]) => L.latLngBounds([south, west], [north, east]);

/** Makes a marker whose element is centred on a point. @param {LonLat} at @param {import("../dom.js").View} view @param {L.MarkerOptions} [options] */
export function pin(at, view, options) {
  return L.marker(latLng(at), {
    icon: L.divIcon({ html: build(view), className: "pin", iconSize: [0, 0] }),
    keyboard: false,
    ...options,
  });
}

const marginPx = 60;

/** How much of the map's height the card covers. On a narrow screen it lies below the map. */
function cardHeight() {
  const top = document.querySelector(".card")?.getBoundingClientRect().top ?? Infinity;
  return Math.max(map.getContainer().getBoundingClientRect().bottom - top, 0);
}

/** Pans as little as will bring a point out from under the card. @param {LonLat} point */
export const uncover = (point) =>
  map.panInside(latLng(point), { paddingTopLeft: [20, 70], paddingBottomRight: [20, 40 + cardHeight()] });

/** Brings some points into the part of the map that no control covers. @param {LonLat[]} points */
export function frame(points) {
  if (points.length === 0) return;

  map.invalidateSize({ pan: false });
  /** @param {number} leftPx */
  const fit = (leftPx) =>
    map.fitBounds(L.latLngBounds(points.map(latLng)), {
      paddingTopLeft: [leftPx, 45 + marginPx],
      paddingBottomRight: [20 + marginPx, Math.max(marginPx, 24 + cardHeight())],
      maxZoom: 15,
      animate: false,
    });
  fit(marginPx);
  const legend = document.querySelector(".legend");
  const corner = L.bounds(
    [0, map.getSize().y - (legend?.clientHeight ?? 0) - 40],
    [(legend?.clientWidth ?? 0) + 30, map.getSize().y],
  );
  if (points.some((point) => corner.contains(map.latLngToContainerPoint(latLng(point))))) fit(corner.getSize().x);
}

/** Centres the map on a point, near enough to see its roads. @param {LonLat} point */
export function goTo(point) {
  map.setView(latLng(point), Math.max(map.getZoom(), 13), { animate: false });
  uncover(point);
}
