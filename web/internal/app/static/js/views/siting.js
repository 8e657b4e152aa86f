// Where new depots would help most.
import { answers } from "../answers.js";
import { adoptedDepots, adoptProposal } from "../baseline.js";
import { h } from "../dom.js";
import { minutes, number, t } from "../i18n.js";
import { state, update } from "../state.js";
import { setStudy } from "../studies.js";
import { button, note, numberField, section, segments, select, table } from "./controls.js";
import {
  assumptions,
  caveats,
  districtSection,
  ownLists,
  percent,
  placeButton,
  shortList,
  sizeChoice,
  studyStatus,
  weightName,
} from "./study.js";

const objectives = /** @type {const} */ (["coverage", "mean", "worst", "fewest"]);

/** @param {Siting["features"][number]} proposal */
function proposalRow({ geometry: { coordinates }, properties: p }) {
  const added = adoptedDepots().some(({ location }) => String(location) === String(coordinates));
  const text = h("span.text", h("strong", p.name ?? p.id), h("small", t("siting.serves", { n: p.places })));
  return h(
    "li.proposal",
    placeButton(coordinates, h("span.new-pin", p.rank), text),
    button(t(added ? "siting.adopted" : "siting.adopt"), () => adoptProposal(coordinates, p.name), { disabled: added }),
  );
}

function nextSteps() {
  const n = adoptedDepots().length;
  if (n === 0) return undefined;
  return h(
    "div.adopted",
    h("p.hint", t("siting.leftOut", { n })),
    h(
      "div.actions",
      button(t("siting.compare"), () => setStudy({ kind: "reach", showChange: true }), { class: "primary" }),
      button(t("siting.more"), () => update({ adopted: [] })),
    ),
  );
}

/** @param {Siting} result */
function proposals({ features, siting: { before, after, optimal, gap_pct, warnings, assumed, districts } }) {
  const { serveTunnels, within } = state.study;
  const covered = t("baseline.within", { what: serveTunnels ? t("siting.tunnels") : weightName(), n: within });
  /** @param {string} label @param {(figures: SitingFigures) => string} cell */
  const row = (label, cell) => [label, cell(before), h("b", cell(after))];
  const rows = [
    row(covered, (figures) => percent(figures.covered_pct)),
    row(t("front.timeAxis"), (figures) => minutes(figures.mean_min)),
    row(t("siting.longest"), (figures) => minutes(figures.worst_min)),
    row(t("siting.unreached"), (figures) => number(figures.unreached_places)),
  ];
  const quality = features.length === 0 ? t("siting.none") : t(optimal ? "siting.optimal" : "siting.gap", { n: gap_pct });
  const columns = [t("siting.before"), t("siting.after")];
  return [
    ...shortList(features, proposalRow),
    nextSteps(),
    table(["", ...columns], rows, "sited"),
    assumptions(assumed),
    h("p.hint", quality),
    ...caveats(warnings),
    districtSection(
      districts,
      (district) => district.before.places === 0,
      columns.map((column) => [column, h("small", covered)]),
      (district) => [district.before, district.after].map(({ places, covered_pct }) => percent(places > 0 ? covered_pct : null)),
    ),
  ];
}

export function sitingStudy() {
  const { objective, add, within, serveTunnels } = state.study;
  const disabled = objective === "fewest";
  /** @type {[boolean, string][]} */
  const served = [
    [false, t(state.lists.demand ? "siting.serveDemand" : "siting.servePeople")],
    [true, t("siting.serveTunnels")],
  ];
  return section(
    t("siting.heading"),
    sizeChoice(),
    segments(t("siting.serve"), serveTunnels, served, (serveTunnels) => setStudy({ serveTunnels })),
    h(
      "div.fields.siting",
      select(
        t("siting.objective"),
        objective,
        objectives.map((name) => [name, t(`objective.${name}`)]),
        (objective) => setStudy({ objective }),
      ),
      numberField({
        label: t("siting.add"),
        value: add,
        min: 1,
        max: 100,
        whole: true,
        disabled,
        set: (n) => setStudy({ add: n }),
      }),
      numberField({ label: t("siting.within"), value: within, min: 1, max: 1440, set: (n) => setStudy({ within: n }) }),
    ),
    serveTunnels ? ownLists("candidates", "districts") : ownLists("candidates", "demand", "districts"),
    serveTunnels && note(t(answers.realTunnels.current?.features.length === 0 ? "siting.noTunnels" : "siting.atStreet")),
    studyStatus(),
    answers.siting.current && proposals(answers.siting.current),
  );
}
