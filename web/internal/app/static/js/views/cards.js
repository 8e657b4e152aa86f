// The card over the map that explains the selected route, road or obstacle.
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { list, minutes, number, t, term } from "../i18n.js";
import { goTo } from "../map/map.js";
import { detailsOf, findRoute, obstaclesOf } from "../plan.js";
import { closeRoad, reopen, setSite } from "../scenario.js";
import { sizes, state, update } from "../state.js";
import { button, figure, iconButton, sizeLabel, table, whenReady } from "./controls.js";
import { glyph, icon } from "./icons.js";
import { profiles } from "./profile.js";
import { coordinates, obstacleDepots, obstacleTitle } from "./wording.js";

/** @import { Children } from "../dom.js" */

/** @param {string} kind @param {Children} title @param {Children} actions @param {...Children} children */
function card(kind, title, actions, ...children) {
  const close = iconButton("cross", t("dismiss"), () => update({ selection: {} }));
  return h(`section.card.float.${kind}`, { key: kind }, h("header", h("h2", title), actions, close), ...children);
}

/** @param {Notice} notice @param {string} [who] */
function noticeRow({ kind, text, location, blocks }, who) {
  const content = [icon("warning"), h("strong", term("kind", kind)), h("span", who ? `${who} · ${text}` : text)];
  return h("li", h("button.notice", { class: blocks && "grave", onclick: () => goTo(location) }, content));
}

/** @param {Dispatch} dispatch @param {Route} route */
function routeCard(dispatch, route) {
  const trip = route.properties;
  const { profile, warnings } = detailsOf(dispatch, route);
  const { near } = state.selection;
  return card(
    "route-card",
    [glyph(trip.size), `${trip.depot_name} · ${t(`count.${trip.size}`, { n: trip.vehicles })}`],
    near && button(t("route.road"), () => update({ selection: { road: near } })),
    h(
      "dl.figures",
      figure(t("route.arrival"), minutes(trip.arrival_min), t("unit.min")),
      figure(t("route.length"), number(trip.length_km, 1), t("unit.km")),
      figure(t("route.climb"), number(trip.climb_m), t("unit.m")),
      figure(t("route.steepest"), number(trip.max_grade_pct, 1), "%"),
      figure(t("route.tightest"), number(trip.min_radius_m), t("unit.m")),
    ),
    profiles(profile, trip.size),
    warnings.length > 0
      ? h(
          "ul.notices",
          warnings.map((notice) => noticeRow(notice)),
        )
      : h("p.hint", t("route.noWarnings")),
  );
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

/** @param {LonLat} at */
function roadCard(at) {
  const road = answers.road.current?.features[0].properties;
  const closure = state.scenario.closures?.findIndex(({ osm_way }) => osm_way === road?.osm_way) ?? -1;
  const actions = road && [
    button(t("road.site"), () => setSite(at, road.osm_way), { icon: "site" }),
    closure < 0
      ? button(t("road.close"), () => closeRoad(road), { icon: "close" })
      : button(t("closure.reopen"), () => reopen(closure)),
  ];
  return card("road-card", road ? (road.name ?? t("road.unnamed")) : t("road"), actions, whenReady(answers.road, roadFacts));
}

/** @param {import("../plan.js").Obstacle} obstacle */
function obstacleCard(obstacle) {
  const where = { at: coordinates(obstacle.location), n: obstacle.short_m ?? 0 };
  const lines = [obstacle.text, obstacleDepots(obstacle), obstacle.kind !== "off_road" && t("obstacle.nearest", where)];
  return card(
    "obstacle-card",
    obstacleTitle(obstacle),
    undefined,
    lines.map((line) => line && h("p", line)),
  );
}

export function selectionCard() {
  const { selection } = state;
  if (selection.road) return roadCard(selection.road);
  const dispatch = answers.dispatch.current;
  const route = findRoute(dispatch, selection.route);
  if (dispatch && route) return routeCard(dispatch, route);
  const obstacle = obstaclesOf(dispatch).find(({ key }) => key === selection.obstacle);
  return obstacle && obstacleCard(obstacle);
}
