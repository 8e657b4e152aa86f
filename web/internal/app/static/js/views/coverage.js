// The coverage tab: how far the depots reach, how ready each tunnel is, and where new depots would help.
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { minutes, number, t } from "../i18n.js";
import { bandColours } from "../map/bands.js";
import { goTo } from "../map/map.js";
import { gapsOf } from "../map/studies.js";
import { addDepot } from "../scenario.js";
import { setSite } from "../sites.js";
import { siteInView, sizes, state, update } from "../state.js";
import { button, checkbox, note, numberField, section, segments, select, sizeLabel, table, whenReady } from "./controls.js";
import { icon, statusIcons } from "./icons.js";
import { statusOf } from "./judgement.js";
import { countsText } from "./wording.js";

/** @import { Children, View } from "../dom.js" */

const mostListed = 50;

/** @param {Partial<typeof state.study>} changes */
const study = (changes) => update({ study: { ...state.study, ...changes } });

function sizeChoice() {
  return segments(
    t("size"),
    state.study.size,
    sizes.map((size) => [size, sizeLabel(size)]),
    (size) => study({ size }),
  );
}

/** @param {string[] | null} warnings */
const caveats = (warnings) => (warnings ?? []).map((text) => note(text));

/** @template T @param {T[]} items @param {(item: T) => View} row */
function shortList(items, row) {
  const more = items.length - mostListed;
  return [h("ul.list", items.slice(0, mostListed).map(row)), more > 0 && h("p.hint", t("list.more", { n: more }))];
}

/** @param {LonLat} at @param {...Children} children */
const placeButton = (at, ...children) => h("button.item", { onclick: () => goTo(at) }, ...children);

/** @param {number | null} value */
const percent = (value) => (value === null ? "–" : `${number(value, 1)} %`);

/** @param {CoverageAreas} areas */
function bandTable({ summary }) {
  /** @param {Children} label @param {Share} share */
  const row = (label, share) => [label, percent(share.road_pct), number(share.places), percent(share.population_pct)];
  const bands = summary.bands.map((band, i) =>
    row([h("span.swatch", { style: `background: ${bandColours[i]}` }), t("reach.within", { n: band.minutes })], band),
  );
  const rest = [row(t("reach.later"), summary.beyond), row(t("reach.never"), summary.unreached)];
  return [
    table(["", t("reach.roads"), t("reach.places"), t("reach.people")], [...bands, ...rest], "bands"),
    ...caveats(summary.warnings),
  ];
}

/** @param {CoveragePlaces} places */
function gapList(places) {
  const gaps = gapsOf(places);
  if (gaps.length === 0) return h("p.hint", t(places.features.length > 0 ? "reach.noGaps" : "reach.noPlaces"));
  return shortList(gaps, ({ geometry, properties: { id, name, time_min } }) => {
    const time = time_min === null ? t("reach.never") : `${minutes(time_min)} ${t("unit.min")}`;
    return h("li.gap", placeButton(geometry.coordinates, h("span.gap-pin"), h("span.text", name ?? id), h("b", time)));
  });
}

function reach() {
  const limits = state.study.minutes.map((value, i, all) =>
    numberField({
      label: t("reach.band", { n: i + 1 }),
      value,
      min: 1,
      max: 1440,
      set: (n) => study({ minutes: all.with(i, n ?? 1) }),
    }),
  );
  return [
    section(t("reach.heading"), sizeChoice(), h("div.fields", limits), whenReady(answers.areas, bandTable)),
    section(t("reach.gaps"), whenReady(answers.places, gapList)),
  ];
}

/** @param {Readiness["features"][number]} tunnel */
function tunnelRow({ geometry: { coordinates }, properties: p }) {
  const road = p.critical_name ?? t("road.unnamed");
  const critical = t(p.critical_cuts_off ? "tunnels.cutOff" : "tunnels.delayed", { road, min: minutes(p.critical_delay_min) });
  const status = statusOf(p);
  const chance = p.on_time_pct !== null && `${t("verdict.chance")} ${number(p.on_time_pct)} %`;
  const facts = [t(`status.${status}`), chance, `${number(p.length_m)} ${t("unit.m")}`, p.construction && t("kind.construction")];
  const text = h(
    "span.text",
    h("strong", p.name ?? t("site.tunnel")),
    h("small", facts.filter(Boolean).join(" · ")),
    p.blocked_by && h("small", p.blocked_by),
    p.critical_way !== null && h("small", critical),
  );
  const mark = h(`span.status-pin.${status}`, icon(statusIcons[status]));
  const time = p.last_arrival_min !== null && h("b", `${minutes(p.last_arrival_min)} ${t("unit.min")}`);
  return h(
    "li.tunnel",
    placeButton(coordinates, mark, text, time),
    button(t("tunnels.plan"), () => setSite(coordinates, p.osm_way)),
  );
}

/** @param {Readiness} result */
function tunnelList({ features, readiness }) {
  const tallies = /** @type {const} */ (["on_time", "late", "shortfall", "no_road"]).map((status) =>
    h(
      "div.figure",
      { class: readiness[status] > 0 && status },
      h("dt", t(`status.${status}`)),
      h("dd", number(readiness[status])),
    ),
  );
  return [h("dl.figures.tallies", tallies), ...caveats(readiness.warnings), ...shortList(features, tunnelRow)];
}

function tunnels() {
  const { rescue } = siteInView();
  if (!rescue) return section(t("tunnels.heading"), h("p.hint", t("tunnels.noRescue")));
  const needs = { counts: countsText(rescue.demand ?? {}), n: rescue.deadline_min ?? 0 };
  return section(
    t("tunnels.heading"),
    h("p.hint", t(rescue.deadline_min ? "tunnels.about" : "tunnels.aboutUntimed", needs)),
    checkbox(t("tunnels.critical"), state.study.critical, (critical) => study({ critical })),
    whenReady(answers.readiness, tunnelList),
  );
}

/** @param {Siting} result */
function proposals({ features, siting: { before, after, optimal, gap_pct, warnings } }) {
  /** @param {string} label @param {(figures: SitingFigures) => string} cell */
  const row = (label, cell) => [label, cell(before), h("b", cell(after))];
  const rows = [
    row(t("siting.covered", { n: state.study.within }), (figures) => percent(figures.covered_pct)),
    row(t("front.timeAxis"), (figures) => minutes(figures.mean_min)),
    row(t("siting.longest"), (figures) => minutes(figures.worst_min)),
    row(t("siting.unreached"), (figures) => number(figures.unreached_places)),
  ];
  const sites = shortList(features, ({ geometry: { coordinates }, properties: p }) => {
    const text = h("span.text", h("strong", p.name ?? p.id), h("small", t("siting.serves", { n: p.places })));
    const add = button(t("siting.adopt"), () => addDepot(coordinates, p.name));
    return h("li.proposal", placeButton(coordinates, h("span.new-pin", p.rank), text), add);
  });
  const quality = features.length === 0 ? t("siting.none") : t(optimal ? "siting.optimal" : "siting.gap", { n: gap_pct });
  return [...sites, table(["", t("siting.before"), t("siting.after")], rows), h("p.hint", quality), ...caveats(warnings)];
}

function siting() {
  const { objective, add, within } = state.study;
  const objectives = /** @type {const} */ (["coverage", "mean", "worst", "fewest"]);
  const disabled = objective === "fewest";
  return section(
    t("siting.heading"),
    sizeChoice(),
    h(
      "div.fields.siting",
      select(
        t("siting.objective"),
        objective,
        objectives.map((name) => [name, t(`objective.${name}`)]),
        (objective) => study({ objective }),
      ),
      numberField({ label: t("siting.add"), value: add, min: 1, max: 100, whole: true, disabled, set: (n) => study({ add: n }) }),
      numberField({ label: t("siting.within"), value: within, min: 1, max: 1440, set: (n) => study({ within: n }) }),
    ),
    whenReady(answers.siting, proposals),
  );
}

export function coverageTab() {
  const views = { reach, tunnels, siting };
  const kinds = /** @type {(keyof typeof views)[]} */ (Object.keys(views));
  return [
    segments(
      t("tab.coverage"),
      state.study.kind,
      kinds.map((kind) => [kind, t(`study.${kind}`)]),
      (kind) => study({ kind }),
    ),
    views[state.study.kind](),
  ];
}
