// The dispatch table. Each row has a bar to its arrival, so that it is the timeline too.
import { h } from "../dom.js";
import { minutes, number, t } from "../i18n.js";
import { frame } from "../map/map.js";
import { arrivalRange, planOf, routeKey, routesTo, warningsOf } from "../plan.js";
import { state, update } from "../state.js";
import { section } from "./controls.js";
import { glyph, icon } from "./icons.js";
import { axis } from "./scale.js";
import { rangeText, tripRemarks } from "./wording.js";

/** @param {Route} route */
function toggle(route) {
  const key = routeKey(route);
  if (state.selection.route === key) return update({ selection: {} });
  update({ selection: { route: key } });
  queueMicrotask(() => frame(route.geometry.coordinates)); // once its card is up
}

/** @param {Dispatch} dispatch @param {number} stage */
export function timeline(dispatch, stage) {
  const routes = routesTo(dispatch, stage);
  if (routes.length === 0) return section(t("timeline.heading"), h("p.hint", t("timeline.empty")));
  const deadline = (stage === 1 && planOf(dispatch)?.rescue?.deadline_min) || 0;
  const latest = Math.max(deadline, ...routes.flatMap(({ properties: trip }) => [trip.arrival_min, ...arrivalRange(trip)])) || 1;
  const scale = axis([0, latest], 0, 1);
  const percent = (/** @type {number} */ min) => `${(100 * min) / latest}%`;
  const left = (/** @type {number} */ min) => `left: ${percent(min)}`;

  const rows = routes.map((route) => {
    const trip = route.properties;
    const selected = state.selection.route === routeKey(route);
    const warnings = warningsOf(dispatch, route).length;
    const leaves = trip.arrival_min - trip.time_min;
    const [early, slow] = arrivalRange(trip);
    return h(
      "tr",
      { class: [selected && "selected", trip.late && "late"].filter(Boolean).join(" "), onclick: () => toggle(route) },
      h(
        "th",
        { scope: "row" },
        h("button", { "aria-pressed": selected }, trip.depot_name),
        h(
          "small",
          h("span.size", glyph(trip.size), h("b", t(`count.${trip.size}`, { n: trip.vehicles }))),
          `${number(trip.length_km, 1)} ${t("unit.km")}`,
          warnings > 0 && h("span.warned", { title: t("route.warnings") }, icon("warning"), warnings),
        ),
        h("small.remarks", tripRemarks(trip).join(" · ")),
      ),
      h(
        "td.track",
        h(`span.bar.${trip.size}`, { style: `${left(leaves)}; width: ${percent(trip.time_min)}` }),
        h("span.range", { style: `${left(early)}; width: ${percent(slow - early)}` }),
        deadline > 0 && h("span.deadline", { style: left(deadline) }),
      ),
      h("td.arrival", minutes(trip.arrival_min), trip.late && h("small", t("status.late")), h("small.likely", rangeText(trip))),
    );
  });
  const ticks = scale.ticks.map((tick) => tick <= latest && h("span.tick", { style: left(tick) }, number(tick, scale.decimals)));
  const flag = deadline > 0 && h("span.flag", { style: left(deadline) }, t("verdict.deadline"));
  const head = h("tr", h("th", t("timeline.depot")), h("th.track", flag, ticks), h("th.arrival", t("unit.min")));
  return section(
    t("timeline.heading"),
    h("table.timeline", h("thead", head), h("tbody", rows)),
    h("p.hint", t("timeline.range")),
  );
}
