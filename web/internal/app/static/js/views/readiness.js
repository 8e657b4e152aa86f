// How the rescue would go in each tunnel, or at the user's own sites.
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { minutes, number, t } from "../i18n.js";
import { setSite } from "../sites.js";
import { siteInView, state } from "../state.js";
import { setStudy } from "../studies.js";
import { button, checkbox, section } from "./controls.js";
import { icon, statusIcons } from "./icons.js";
import { statuses, statusOf } from "./judgement.js";
import { assumptions, caveats, districtSection, duration, ownLists, placeButton, shortList, studyStatus } from "./study.js";
import { countsText, readinessName } from "./wording.js";

/** @param {Readiness["features"][number]} site @param {Readiness["readiness"]} summary */
function siteRow({ geometry: { coordinates }, properties: p }, { headings }) {
  const road = p.critical_name ?? t("road.unnamed");
  const critical = t(p.critical_cuts_off ? "tunnels.cutOff" : "tunnels.delayed", { road, min: minutes(p.critical_delay_min) });
  const status = statusOf(p);
  const facts = [
    t(`status.${status}`),
    p.on_time_pct !== null && `${t("verdict.chance")} ${number(p.on_time_pct)} %`,
    p.length_m !== null && `${number(p.length_m)}\u00a0${t("unit.m")}`,
    p.construction && t("kind.construction"),
    p.minor && t("tunnels.isMinor"),
  ];
  const text = h(
    "span.text",
    h("strong", readinessName(p)),
    h("small", facts.filter(Boolean).join(" · ")),
    p.blocked_by && h("small", p.blocked_by),
    p.critical_way !== null && h("small", critical),
  );
  const mark = h(`span.status-pin.${status}`, icon(statusIcons[status]));
  const worseHeading = headings?.find(({ id }) => id === p.id);
  return h(
    "li.tunnel",
    placeButton(coordinates, mark, text, p.last_arrival_min !== null && h("b", duration(p.last_arrival_min))),
    button(t("tunnels.plan"), () => setSite(coordinates, p.osm_way, worseHeading && [worseHeading.location])),
  );
}

/** Counts the sites as their rows show them, with the doubtful ones apart. @param {Readiness["readiness"]} summary */
function tallies(summary) {
  const counts = { ...summary, on_time: summary.on_time - summary.doubtful, at_risk: summary.doubtful };
  const figures = statuses.map((status) =>
    h("div.figure", { class: counts[status] > 0 && status }, h("dt", t(`status.${status}`)), h("dd", number(counts[status]))),
  );
  return h("dl.figures.tallies", figures);
}

/** @param {Readiness} result */
function findings({ features, readiness }) {
  const byDistrict = districtSection(
    readiness.districts,
    ({ sites }) => sites === 0,
    [t("districts.sites"), t("status.late"), t("status.shortfall"), t("status.no_road"), t("districts.worst")],
    (d) => [...[d.sites, d.late, d.shortfall, d.no_road].map((n) => number(n)), minutes(d.worst_min)],
  );
  return [
    tallies(readiness),
    readiness.minor_left_out > 0 && h("p.hint", t("tunnels.leftOut", { n: readiness.minor_left_out })),
    assumptions(readiness.assumed),
    ...caveats(readiness.warnings),
    byDistrict,
    ...shortList(features, (site) => siteRow(site, readiness)),
  ];
}

export function readinessStudy() {
  const { rescue } = siteInView();
  if (!rescue) return section(t("tunnels.heading"), h("p.hint", t("tunnels.noRescue")));
  const needs = { counts: countsText(rescue.demand ?? {}), n: rescue.deadline_min ?? 0 };
  return section(
    t("tunnels.heading"),
    h("p.hint", t(rescue.deadline_min ? "tunnels.about" : "tunnels.aboutUntimed", needs)),
    h(
      "div",
      !state.lists.sites && checkbox(t("tunnels.minor"), state.study.minor, (minor) => setStudy({ minor })),
      checkbox(t("tunnels.critical"), state.study.critical, (critical) => setStudy({ critical })),
    ),
    ownLists("sites", "districts"),
    studyStatus(),
    answers.readiness.current && findings(answers.readiness.current),
  );
}
