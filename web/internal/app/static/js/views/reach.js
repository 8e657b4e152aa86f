// How soon the depots reach the roads and the people.
import { answers } from "../answers.js";
import { tryWithout } from "../baseline.js";
import { h } from "../dom.js";
import { minutes, number, t } from "../i18n.js";
import { bandColours } from "../map/bands.js";
import { gapsOf } from "../map/studies.js";
import { depotName } from "../scenario.js";
import { state } from "../state.js";
import { setStudy } from "../studies.js";
import { comparison } from "./comparison.js";
import { button, numberField, section, table } from "./controls.js";
import {
  assumptions,
  caveats,
  districtSection,
  duration,
  ownLists,
  percent,
  placeButton,
  shortList,
  sizeChoice,
  studyStatus,
  weightName,
} from "./study.js";

/** @import { Children } from "../dom.js" */

/** A share of the people, above the part of those people that is assumed. @param {Share} share */
function peopleCell({ population, population_assumed, population_pct }) {
  const assumedPct = population && population_assumed ? Math.max(Math.round((100 * population_assumed) / population), 1) : 0;
  return [percent(population_pct), assumedPct > 0 && h("small.assumed", t("assumed.share", { n: assumedPct }))];
}

/** @param {CoverageSummary} summary */
function bandTable(summary) {
  /** @param {Children} label @param {Share} share */
  const row = (label, share) => [label, percent(share.road_pct), number(share.places), peopleCell(share)];
  const bands = summary.bands.map((band, i) =>
    row([h("span.swatch", { style: `background: ${bandColours[i]}` }), t("reach.within", { n: band.minutes })], band),
  );
  const rest = [row(t("reach.later"), summary.beyond), row(t("reach.never"), summary.unreached)];
  return [
    table(["", t("reach.roads"), t("reach.places"), weightName()], [...bands, ...rest], "bands"),
    assumptions(summary.assumed),
    ...caveats(summary.warnings),
  ];
}

/** @param {CoverageSummary} summary */
function districtFigures({ bands, districts }) {
  return districtSection(
    districts,
    ({ total }) => total.places === 0,
    bands.map((band) => [t("reach.within", { n: band.minutes }), h("small", weightName())]),
    (district) => district.bands.map(peopleCell),
  );
}

/** @param {CoveragePlaces} places */
function gapList(places) {
  const gaps = gapsOf(places);
  if (gaps.length === 0) return h("p.hint", t(places.features.length > 0 ? "reach.noGaps" : "reach.noPlaces"));
  return shortList(gaps, ({ geometry, properties: { id, name, time_min } }) =>
    h("li.gap", placeButton(geometry.coordinates, h("span.gap-pin"), h("span.text", name ?? id), h("b", duration(time_min)))),
  );
}

/** @param {DepotLoad} load */
function loadRow(load) {
  const facts = t("loads.facts", { n: load.places, pct: percent(load.population_pct), min: minutes(load.mean_min) });
  const text = h("span.text", h("strong", depotName(load)), h("small", facts));
  return h(
    "li.load",
    placeButton(load.location, text),
    button(t("loads.without"), () => tryWithout(load.id)),
  );
}

export function reachStudy() {
  const places = answers.places.current;
  const limits = state.study.minutes.map((value, i, all) =>
    numberField({
      label: t("reach.band", { n: i + 1 }),
      value,
      min: 1,
      max: 1440,
      set: (n) => setStudy({ minutes: all.with(i, n ?? 1) }),
    }),
  );
  const figures = places && bandTable(places.summary);
  const choices = [sizeChoice(), h("div.fields", limits), ownLists("demand", "districts")];
  return [
    section(t("reach.heading"), choices, studyStatus(), !state.baseline && figures),
    comparison(places),
    state.baseline && figures && section(t("baseline.after"), figures),
    places && districtFigures(places.summary),
    places && section(t("reach.gaps"), gapList(places)),
    places && section(t("loads.heading"), shortList(places.summary.loads ?? [], loadRow)),
  ];
}
