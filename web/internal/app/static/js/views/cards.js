// The card that explains the selected route, road, obstacle or search result.
import { answers } from "../answers.js";
import { closeRoad, closeRoadAt, reopen } from "../closing.js";
import { h } from "../dom.js";
import { list, number, t, term } from "../i18n.js";
import { goTo } from "../map/map.js";
import { findRoute, obstaclesOf } from "../plan.js";
import { addSite, setSite } from "../sites.js";
import { siteInView, sizes, state, update } from "../state.js";
import { button, iconButton, sizeLabel, table, whenReady } from "./controls.js";
import { directions } from "./directions.js";
import { glyph, icon } from "./icons.js";
import { landmarkFacts } from "./search.js";
import { drawTheRest } from "./verdict.js";
import { coordinates, obstacleDepots, obstacleTitle, toSite } from "./wording.js";

/** @import { Children } from "../dom.js" */

/** @param {string} kind @param {Children} title @param {...Children} children */
function card(kind, title, ...children) {
  const close = iconButton("cross", t("dismiss"), () => update({ selection: {} }));
  return h(`section.card.float.${kind}`, { key: kind }, h("header", h("h2", title), close), ...children);
}

/** @param {Notice} notice @param {string} who */
function noticeRow({ kind, text, location, blocks }, who) {
  const content = [icon("warning"), h("strong", term("kind", kind)), h("span", `${who} · ${text}`)];
  return h("li", h("button.notice", { class: blocks && "grave", onclick: () => goTo(location) }, content));
}

/** @param {Dispatch} dispatch @param {Route} route */
function routeCard(dispatch, route) {
  const trip = route.properties;
  const title = `${trip.depot_name} · ${t(`count.${trip.size}`, { n: trip.vehicles })}${toSite(trip.incident)}`;
  return card("route-card", [glyph(trip.size), title], directions(dispatch, route));
}

/** @param {Road} road */
function factorTable({ factors }) {
  const columns = sizes.flatMap((size) => [factors[size].forward, factors[size].backward]);
  const rows = /** @type {const} */ (["k1", "k2", "k3", "k4", "k5", "k6"]).map((k) => [
    [h("i", k), t(`factor.${k}`)],
    ...columns.map((column) => h("span", { class: column[k] >= 0.995 && "neutral" }, number(column[k], 2))),
  ]);
  const speeds = columns.map(({ speed_kmh }) => (speed_kmh > 0 ? number(speed_kmh, 1) : h("span.barred", t("road.barred"))));
  const head = sizes.flatMap((size) => ["A → B", "B → A"].map((way) => [sizeLabel(size), h("small", way)]));
  const design = [t("factor.design"), ...columns.map((column) => number(column.design_kmh))];
  return table(["", ...head], [design, ...rows, [t("route.speed"), ...speeds]], "factors");
}

/** Lists each notice once, with the sizes that it is for. @param {Road} road */
function roadNotices({ factors }) {
  const noticesOf = (/** @type {Size} */ size) => [...factors[size].forward.notices, ...factors[size].backward.notices];
  const distinct = new Map(sizes.flatMap(noticesOf).map((notice) => [notice.text, notice]));
  const rows = [...distinct.values()].map((notice) => {
    const affected = sizes.filter((size) => noticesOf(size).some(({ text }) => text === notice.text));
    return noticeRow(notice, list(affected.map((size) => t(`size.${size}`))));
  });
  return h("ul.notices", rows);
}

/** @param {Road} road */
function roadFacts(road) {
  const p = road.features[0].properties;
  const facts = [
    term("highway", p.highway.replace("_link", "")),
    p.tunnel && t("found.tunnel"),
    t("road.way", { id: String(p.osm_way) }),
    t(["class", "lanes"].includes(p.width_source) ? "road.assumedWidth" : "road.width", { n: p.width_m }),
    p.grade_pct === null ? t("kind.grade_unknown") : t("road.grade", { n: p.grade_pct }),
    p.radius_m !== null && t("road.radius", { n: Math.round(p.radius_m) }),
  ];
  return [h("p.hint", facts.filter(Boolean).join(" · ")), factorTable(road), roadNotices(road)];
}

/** @param {LonLat} at @param {number | null | undefined} way */
function siteButtons(at, way) {
  return [
    button(t("road.site"), () => setSite(at, way), { icon: "site" }),
    siteInView().site && button(t("road.another"), () => addSite(at, way), { icon: "plus" }),
  ];
}

/** @param {Road} road */
function roadActions(road) {
  const { osm_way, location } = road.spot;
  const closure = state.scenario.closures?.findIndex((other) => other.osm_way === osm_way && !other.geometry) ?? -1;
  /** @param {boolean} whole */
  const close = (whole) =>
    button(t(whole ? "road.close" : "road.closeSpot"), () => closeRoad(road, { whole, bothSides: true }), { icon: "close" });
  return h(
    "div.actions",
    siteButtons(location, osm_way),
    closure < 0 ? [close(false), close(true)] : button(t("closure.reopen"), () => reopen(closure)),
  );
}

function roadCard() {
  const road = answers.road.current;
  return card("road-card", road ? road.spot.label : t("road"), road && roadActions(road), whenReady(answers.road, roadFacts));
}

/** @param {Landmark} landmark */
function foundCard(landmark) {
  const { name, kind, osm_way } = landmark.properties;
  const at = landmark.geometry.coordinates;
  const close = () => closeRoadAt({ at, osm_way: osm_way ?? undefined });
  return card(
    "found-card",
    name,
    h("p.hint", `${landmarkFacts(landmark)} · ${coordinates(at)}`),
    h(
      "div.actions",
      siteButtons(at, osm_way),
      ["tunnel", "milestone"].includes(kind) && button(t("road.closeSpot"), close, { icon: "close" }),
    ),
  );
}

/** @param {import("../plan.js").Obstacle} obstacle */
function obstacleCard(obstacle) {
  const where = { at: coordinates(obstacle.location), n: obstacle.short_m ?? 0 };
  const lines = [obstacle.description, obstacleDepots(obstacle), obstacle.kind !== "off_road" && t("obstacle.nearest", where)];
  return card(
    "obstacle-card",
    obstacleTitle(obstacle),
    lines.map((line) => line && h("p", line)),
    obstacle.kind === "disconnected" && h("div.actions", drawTheRest(siteInView(), obstacle.location)),
  );
}

export function selectionCard() {
  const { selection } = state;
  if (selection.road) return roadCard();
  if (selection.found) return foundCard(selection.found);
  const dispatch = answers.dispatch.current;
  const route = findRoute(dispatch, selection.route);
  if (dispatch && route) return routeCard(dispatch, route);
  const obstacle = obstaclesOf(dispatch).find(({ key }) => key === selection.obstacle);
  return obstacle && obstacleCard(obstacle);
}
