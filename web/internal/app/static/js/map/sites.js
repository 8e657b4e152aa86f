// The sites with their portals and ways in, and the vehicles under way to them.
import * as L from "leaflet";
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { language, t } from "../i18n.js";
import { planOf } from "../plan.js";
import { moveSent } from "../sent.js";
import { setSite, usePortals, viewSite } from "../sites.js";
import { siteInView, sitesOf, state, watch } from "../state.js";
import { icon } from "../views/icons.js";
import { portalName, siteMark, siteName } from "../views/wording.js";
import { labelMarkers } from "./labels.js";
import { latLng, lonLat, map, pin } from "./map.js";
import { onRoad } from "./picking.js";

/** @typedef {{layers: L.Layer[], label?: import("./labels.js").Label}} Drawing */

/** @param {LonLat} from @param {LonLat} to */
const dotted = (from, to) => L.polyline([from, to].map(latLng), { className: "former", weight: 2, interactive: false });

/** @param {Incident} site @returns {Drawing[]} */
function drawSite(site) {
  if (!site.site) return [];
  const dispatch = answers.dispatch.current;
  const found = planOf(dispatch, site)?.site;
  const text = found?.name || siteName(site, dispatch);
  const view = h("span.site-pin", { title: text }, sitesOf().length > 1 ? siteMark(site) : icon("collapse"));
  const marker = pin(site.site, view, { draggable: true, zIndexOffset: 2000 });
  marker.on("click", () => viewSite(site.id));
  marker.on("dragend", () => {
    viewSite(site.id);
    setSite(lonLat(marker.getLatLng()));
  });
  /** @type {L.Layer[]} */
  const layers = [marker];
  if (found) layers.push(dotted(site.site, found.location));
  if (site.site_road)
    layers.push(
      L.geoJSON(site.site_road.geometry, { pane: "closures", interactive: false, style: { className: "site-road", weight: 2 } }),
    );
  return [{ layers, label: { at: site.site, text, kind: "site", gapPx: 18 } }];
}

/** @param {Portal} portal @returns {Drawing} */
function drawPortal(portal) {
  const text = portalName(portal.label);
  const view = h(
    "span.portal-pin",
    { class: !portal.allowed && "unused", title: t("portal.use", { portal: text }) },
    icon("portal"),
  );
  const marker = pin(portal.location, view, { zIndexOffset: 1500 }).on("click", () => usePortals([portal]));
  return { layers: [marker], label: { at: portal.location, text, kind: "depot", gapPx: 12 } };
}

/** @param {Sent} sent @param {number} index @returns {Drawing[]} */
function drawSent({ location, size, vehicles }, index) {
  if (!location) return [];
  const text = `${t(`count.${size}`, { n: vehicles })} · ${t("sent.underWay")}`;
  const marker = pin(location, h(`span.sent-pin.${size}`, { title: text }, vehicles), { draggable: true, zIndexOffset: 1200 });
  marker.on("dragend", () => moveSent(index, onRoad(marker.getLatLng(), state.scenario.sent?.[index])));
  return [{ layers: [marker], label: { at: location, text, kind: "depot", gapPx: 12 } }];
}

/** Shows the nearest road of a site that has none. @returns {Drawing[]} */
function drawNearestRoad() {
  const { obstacle } = answers.dispatch;
  const road = obstacle?.nearest_road;
  if (!road) return [];
  const text = t("siteRoad.nearest", { n: Math.round(road.distance_m) });
  return [{ layers: [dotted(obstacle.location, road.location)], label: { at: road.location, text, kind: "note", gapPx: 6 } }];
}

function drawings() {
  const portals = planOf(answers.dispatch.current)?.site.portals ?? [];
  return [
    ...sitesOf().flatMap(drawSite),
    ...portals.map(drawPortal),
    ...(state.scenario.sent ?? []).flatMap(drawSent),
    ...drawNearestRoad(),
  ];
}

export function showSites() {
  const group = L.layerGroup().addTo(map);
  watch(
    () => [siteInView(), answers.dispatch.current, answers.dispatch.obstacle, state.tab, language],
    () => {
      const shown = state.tab === "coverage" ? [] : drawings();
      group.clearLayers();
      for (const layer of shown.flatMap(({ layers }) => layers)) group.addLayer(layer);
      labelMarkers(
        "site",
        shown.flatMap(({ label }) => label ?? []),
      );
    },
  );
}
