// What has changed since the baseline, in figures.
import { changedBaseline, keepBaseline, restoreBaseline } from "../baseline.js";
import { h } from "../dom.js";
import { minutes, number, signed, t } from "../i18n.js";
import { placeChanges } from "../map/studies.js";
import { state, update } from "../state.js";
import { setStudy } from "../studies.js";
import { button, checkbox, section, table } from "./controls.js";
import { assumptions, percent, weightName } from "./study.js";

/** @param {Scenario} baseline @param {CoverageChange} change */
function differences(baseline, { depots_added, depots_removed }) {
  const { closures = [], date } = state.scenario;
  const former = baseline.closures ?? [];
  const lines = [
    !!depots_added?.length && t("baseline.added", { n: depots_added.length }),
    !!depots_removed?.length && t("baseline.removed", { n: depots_removed.length }),
    JSON.stringify(closures) !== JSON.stringify(former) && t("baseline.closures", { was: former.length, n: closures.length }),
    date !== baseline.date &&
      t("baseline.date", { was: baseline.date ?? t("baseline.today"), date: date ?? t("baseline.today") }),
  ];
  return h("p.hint", lines.filter(Boolean).join(" · "));
}

/** @param {string} label @param {number | null} was @param {number | null} now @param {(value: number | null) => string} show */
function row(label, was, now, show) {
  const change = was === null || now === null ? "–" : signed(Math.round(10 * (now - was)) / 10, 1);
  return [label, show(was), show(now), h("b", change)];
}

/** @param {CoverageSummary} was @param {CoverageSummary} now @param {CoverageChange} change */
function figures(was, now, change) {
  /** @param {string} what @param {"population_pct" | "road_pct"} share */
  const bands = (what, share) =>
    now.bands.map((band, i) => row(t("baseline.within", { what, n: band.minutes }), was.bands[i][share], band[share], percent));
  /** @param {number | null} value */
  const tenths = (value) => (value === null ? null : Number(minutes(value).replaceAll(",", "")));
  const rows = [
    ...bands(weightName(), "population_pct"),
    ...bands(t("reach.roads"), "road_pct"),
    row(t("front.timeAxis"), tenths(was.mean_min), tenths(now.mean_min), minutes),
  ];
  const counts = placeChanges.map((kind) => [
    [h(`span.change-pin.${kind}`), t(`change.${kind}`)],
    number(change[kind].places),
    number(change[kind].population),
  ]);
  return [
    table(["", t("baseline.before"), t("baseline.after"), t("baseline.change")], rows, "compared"),
    table(["", t("reach.places"), weightName()], counts, "changed"),
    assumptions(now.assumed),
  ];
}

/** @param {CoveragePlaces | undefined} places */
export function comparison(places) {
  if (!state.baseline) {
    return section(t("baseline.heading"), h("p.hint", t("baseline.about")), button(t("baseline.keep"), keepBaseline));
  }
  const baseline = changedBaseline();
  return section(
    t("baseline.heading"),
    !baseline && h("p.hint", t("baseline.same")),
    baseline &&
      places?.baseline &&
      places.change && [differences(baseline, places.change), figures(places.baseline, places.summary, places.change)],
    baseline && checkbox(t("baseline.showChange"), state.study.showChange, (showChange) => setStudy({ showChange })),
    h(
      "div.actions",
      baseline && button(t("baseline.restore"), restoreBaseline, { icon: "undo" }),
      baseline && button(t("baseline.keep"), keepBaseline),
      button(t("baseline.drop"), () => update({ baseline: undefined }), { icon: "cross" }),
    ),
  );
}
