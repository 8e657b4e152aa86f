// What the card of a route says: its roads, its figures, and its steps with their warnings.
import { h } from "../dom.js";
import { download } from "../files.js";
import { minutes, number, t } from "../i18n.js";
import { goTo } from "../map/map.js";
import { detailsOf } from "../plan.js";
import { printResult } from "../print.js";
import { state, update } from "../state.js";
import { button, figure, phoneLink } from "./controls.js";
import { icon } from "./icons.js";
import { profiles } from "./profile.js";
import { rangeText, tripRemarks } from "./wording.js";

/** @param {number} metres */
const distance = (metres) => (metres < 1000 ? `${number(metres)} ${t("unit.m")}` : `${number(metres / 1000, 1)} ${t("unit.km")}`);

/** @param {Notice} warning */
const warningRow = ({ text, location }) => h("button.notice", { onclick: () => goTo(location) }, icon("warning"), text);

/** @param {Step} step */
function stepRow({ text, location, distance_m, time_min, warnings }) {
  const onward = distance_m > 0 && h("small", `${distance(distance_m)} · ${number(time_min, 1)} ${t("unit.min")}`);
  return h("li", h("button.step", { onclick: () => goTo(location) }, h("span", text), onward), warnings.map(warningRow));
}

/** @param {Trip} trip */
function handouts({ depot, size, stage, incident }) {
  const { near } = state.selection;
  return h(
    "div.actions",
    button(t("order.depot"), () => printResult(depot), { icon: "print" }),
    button(t("order.depotFile"), () => download("html", { depot }), { icon: "download" }),
    button(t("route.gpx"), () => download("gpx", { depot, size, stage, incident: incident ?? undefined }), { icon: "download" }),
    near && button(t("route.road"), () => update({ selection: { road: near } })),
  );
}

/** @param {Dispatch} dispatch @param {Route} route */
export function directions(dispatch, route) {
  const trip = route.properties;
  const { profile, steps } = detailsOf(dispatch, route);
  const facts = [trip.via && t("route.via", { via: trip.via }), ...tripRemarks(trip)];
  return [
    h("p.via", facts.filter(Boolean).join(" · "), phoneLink(trip.depot_phone)),
    h(
      "dl.figures",
      figure(t("route.arrival"), minutes(trip.arrival_min), t("unit.min")),
      figure(t(`route.range.${trip.spread}`), rangeText(trip), t("unit.min")),
      figure(t("route.length"), number(trip.length_km, 1), t("unit.km")),
      figure(t("route.climb"), number(trip.climb_m), t("unit.m")),
      figure(t("route.steepest"), number(trip.max_grade_pct, 1), "%"),
      figure(t("route.tightest"), number(trip.min_radius_m), t("unit.m")),
    ),
    handouts(trip),
    h("div.drive", h("ol.steps", steps.map(stepRow)), profiles(profile, trip.size)),
  ];
}
