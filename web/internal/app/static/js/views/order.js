// The dispatch order: one sheet, laid out off screen and shown only in print.
import { answers } from "../answers.js";
import { byId, h } from "../dom.js";
import { language, list, minutes, number, t, term } from "../i18n.js";
import { obstaclesOf } from "../plan.js";
import { closureName, vehicleOf } from "../scenario.js";
import { region, sizes, state } from "../state.js";
import { figure, note, sizeLabel } from "./controls.js";
import { icon, statusIcons } from "./icons.js";
import { sketch } from "./sketch.js";
import { caveatsOf, coordinates, madeUp, obstacleDepots, obstacleTitle, siteName, verdictOf } from "./wording.js";

/** Returns the trips of each depot, the first to arrive first. @param {Dispatch} dispatch */
function tripsByDepot({ features }) {
  const trips = features.map((route) => route.properties).sort((a, b) => a.stage - b.stage || a.arrival_min - b.arrival_min);
  return [...new Set(trips.map((trip) => trip.depot))].map((id) => trips.filter((trip) => trip.depot === id));
}

/** @param {Dispatch} dispatch @param {Trip[][]} senders */
function orderTable({ plan }, senders) {
  const stages = [plan.rescue && 1, plan.reconstruction && 2].flatMap((stage) => stage || []);
  /** @param {Trip[]} trips @param {(trips: Trip[]) => import("../dom.js").Children} cell */
  const cells = (trips, cell) =>
    stages.flatMap((stage) =>
      sizes.map((size) => h("td", cell(trips.filter((trip) => trip.stage === stage && trip.size === size)))),
    );
  /** @param {Trip[]} trips */
  const sent = ([trip]) =>
    trip && [h("b", trip.vehicles), h("small", minutes(trip.arrival_min), trip.late && ` ${t("status.late")}`)];
  /** @param {Trip[]} trips */
  const sum = (trips) =>
    h(
      "b",
      trips.reduce((n, trip) => n + trip.vehicles, 0),
    );
  const titles = stages.map((stage) => h("th", { colspan: 3 }, t(stage === 1 ? "order.stage1" : "order.stage2")));
  return h(
    "table",
    h("caption", t("order.cells")),
    h(
      "thead",
      h("tr", h("th", { rowspan: 2 }, t("timeline.depot")), titles),
      h(
        "tr",
        stages.flatMap(() => sizes.map((size) => h("th", sizeLabel(size)))),
      ),
    ),
    h(
      "tbody",
      senders.map((trips, i) => h("tr", h("th", h("span.ordinal", i + 1), trips[0].depot_name), cells(trips, sent))),
    ),
    h("tfoot", h("tr", h("th", t("order.total")), cells(senders.flat(), sum))),
  );
}

/** @param {string} title @param {string[]} lines */
function remarks(title, lines, most = 8) {
  const more = lines.length - most;
  const items = [...lines.slice(0, most), more > 0 && t("list.more", { n: more })].map((line) => line && h("li", line));
  return lines.length > 0 && h("section", h("h2", title), h("ul", items));
}

/** Gives a line to each kind of warning, so that many bends cannot crowd out one closed road. @param {Dispatch} dispatch @param {Trip[][]} senders */
function routeWarnings({ features, details }, senders) {
  const mostQuoted = 2;
  const all = details.flatMap(({ warnings }, i) => {
    const ordinal = senders.findIndex(([trip]) => trip.depot === features[i].properties.depot) + 1;
    return warnings.map((warning) => ({ ...warning, ordinal }));
  });
  return [...new Set(all.map(({ kind }) => kind))].map((kind) => {
    const ofKind = all.filter((warning) => warning.kind === kind);
    const texts = [...new Set(ofKind.map(({ text }) => text))];
    const ordinals = [...new Set(ofKind.map(({ ordinal }) => ordinal))].sort((a, b) => a - b);
    const who = t("order.depots", { n: ordinals.length, numbers: list(ordinals.map(String)) });
    const more = texts.length > mostQuoted ? [t("list.more", { n: texts.length - mostQuoted })] : [];
    return `${term("kind", kind)} (${who}): ${[...texts.slice(0, mostQuoted), ...more].join("; ")}`;
  });
}

/** @param {Dispatch} dispatch */
function headline(dispatch) {
  const { rescue, reconstruction } = dispatch.plan;
  const { status, title, lastMin } = verdictOf(dispatch);
  const chosen = reconstruction?.front[reconstruction.chosen];
  return h(
    `div.outcome.${status}`,
    h("strong", icon(statusIcons[status]), title),
    h(
      "dl.figures",
      figure(t("verdict.last"), minutes(lastMin), t("unit.min")),
      !!rescue?.deadline_min && figure(t("verdict.deadline"), String(rescue.deadline_min), t("unit.min")),
      chosen && figure(t("order.supplies"), number((state.scenario.reconstruction?.supplies_m3 ?? 0) - chosen.unmet_m3), "m³"),
      chosen && figure(t("order.cost"), number(chosen.cost)),
    ),
  );
}

export function order() {
  const dispatch = answers.dispatch.current;
  if (!dispatch) return h("h1", t("order.none"));
  const { site } = dispatch.plan;
  const { date, closures } = state.scenario;
  const senders = tripsByDepot(dispatch);
  const made = new Date().toLocaleString(language, { dateStyle: "long", timeStyle: "short", hourCycle: "h23" });
  const label = madeUp();
  const vehicles = sizes.map((size) => {
    const { length_m, width_m, height_m, weight_t } = vehicleOf(size);
    return `${t(`size.${size}`)}: ${length_m} × ${width_m} × ${height_m} ${t("unit.m")}, ${weight_t} ${t("unit.t")}`;
  });
  /** @param {Closure} closure */
  const closureLine = (closure) =>
    `${closureName(closure)} · ${closure.slowdown ? t("closure.slowed", { n: closure.slowdown }) : t("closure.closed")}`;
  const obstacles = obstaclesOf(dispatch).map((o) => `${obstacleTitle(o)} (${o.text}) · ${obstacleDepots(o)}`);
  return [
    h(
      "header",
      h("div", h("h1", t("order.title")), h("p.place", h("b", siteName(site)), ` ${coordinates(site.location)}`)),
      h("div", h("p", t("order.made", { at: made })), date && h("p", t("order.date", { at: date.replace("T", " ") }))),
    ),
    label && h("p.made-up", label),
    headline(dispatch),
    caveatsOf(dispatch).map(({ text, grave }) => note(text, grave)),
    orderTable(dispatch, senders),
    sketch(
      dispatch,
      senders.map(([trip]) => trip.depot),
    ),
    h(
      "div.remarks",
      remarks(t("closure.heading"), (closures ?? []).map(closureLine)),
      remarks(t("obstacle.heading"), obstacles),
      remarks(t("route.warnings"), routeWarnings(dispatch, senders), Infinity),
      remarks(t("order.vehicles"), vehicles),
    ),
    h(
      "div.signatures",
      /** @type {const} */ (["by", "at", "received"]).map((name) => h("span", t(`order.${name}`))),
    ),
    h("footer", `rescueroute · ${t("order.estimates")} · ${label || region.info.attribution}`),
  ];
}

/** Shrinks a long order to one sheet of A4 or Letter. One that would not stay legible runs on: no row is left out. */
export function fitOrder() {
  const [sheetPx, leastZoom] = [945, 0.55];
  const sheet = byId("order");
  sheet.style.zoom = "1";
  const zoom = sheetPx / sheet.offsetHeight;
  if (zoom >= leastZoom && zoom < 1) sheet.style.zoom = String(zoom);
}
