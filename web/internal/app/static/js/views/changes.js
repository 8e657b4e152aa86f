// What the last edit did to the plan.
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { minutes, number, signed, t } from "../i18n.js";
import { changesBetween, planOf, routesTo, total } from "../plan.js";
import { state, update } from "../state.js";
import { iconButton, sizeLabel } from "./controls.js";
import { toSite } from "./wording.js";

/** Returns a stage's figures, each with its label and decimals. @param {Dispatch} dispatch @returns {[string, number | undefined, number][]} */
function figuresOf(dispatch) {
  const { rescue, reconstruction } = planOf(dispatch) ?? {};
  if (state.stage === 1) {
    const last = routesTo(dispatch, 1).at(-1)?.properties.arrival_min;
    return [
      [t("changes.last"), last && Number(minutes(last).replaceAll(",", "")), 1],
      [t("changes.missing"), total(rescue?.shortfall), 0],
    ];
  }
  const chosen = reconstruction?.front[reconstruction.chosen];
  return [
    [t("front.timeAxis"), chosen?.mean_time_min, 2],
    [t("front.cost"), chosen?.cost, 0],
    [t("changes.missing"), total(reconstruction?.shortfall), 0],
  ];
}

/** @param {import("../plan.js").Change} change */
function describe({ was, now }) {
  if (was?.vehicles !== now?.vehicles) return `${was?.vehicles ?? 0} → ${now?.vehicles ?? 0}`;
  return `${minutes(was?.arrival_min ?? null)} → ${minutes(now?.arrival_min ?? null)} ${t("unit.min")}`;
}

export function changes() {
  const [before, after] = [state.before, answers.dispatch.current];
  if (!before || !after) return undefined;
  const trips = changesBetween(before, after, state.stage);
  const old = figuresOf(before);
  const figures = figuresOf(after).flatMap(([label, now, decimals], i) => {
    const was = old[i][1];
    if (was === now) return [];
    const difference = was !== undefined && now !== undefined && h("b", ` (${signed(now - was, decimals)})`);
    return h("li.headline", h("span", label), h("span", `${number(was, decimals)} → ${number(now, decimals)}`, difference));
  });
  const rows = trips.map((change) =>
    h(
      "li",
      h("span", change.trip.depot_name, toSite(change.trip.incident)),
      sizeLabel(change.trip.size),
      h("span", describe(change)),
    ),
  );
  return h(
    "section.changes",
    h(
      "h2",
      t("changes.heading"),
      iconButton("cross", t("dismiss"), () => update({ before: undefined })),
    ),
    figures.length + rows.length > 0 ? h("ul", { tabindex: 0 }, figures, rows) : h("p", t("changes.none")),
  );
}
