// The answer in brief, above the tabs.
import { answers, depots } from "../answers.js";
import { h } from "../dom.js";
import { minutes, number, t } from "../i18n.js";
import { frame, latLng } from "../map/map.js";
import { planOf } from "../plan.js";
import { undo } from "../scenario.js";
import { drawSiteRoad } from "../sites.js";
import { siteInView, sitesOf, state, update } from "../state.js";
import { openTable } from "../tables.js";
import { button, failed, figure, note } from "./controls.js";
import { icon, statusIcons } from "./icons.js";
import { caveatsOf, verdictOf } from "./judgement.js";
import { siteList } from "./sites.js";
import { coordinates, madeUp, siteName } from "./wording.js";

/** Further than this from the point given, the site may be on another road than was meant. */
const farSnapM = 100;

function firstStep() {
  if (depots().length > 0 && state.tab === "coverage") {
    return h("div.first-step.calm", h("h2", icon("depot"), t("start.study")), h("p", t("start.studyText")));
  }
  if (depots().length > 0) return h("div.first-step", h("h2", icon("site"), t("start.title")), h("p", t("start.text")));
  return h(
    "div.first-step",
    h("h2", icon("depot"), t("start.noDepots")),
    h("p", t("start.addDepots")),
    button(t("depots.load"), () => openTable("depots"), { icon: "open", class: "primary" }),
  );
}

/** Offers to draw the way from a road to a site. @param {Incident} site @param {LonLat} road */
export function drawTheRest(site, road) {
  const start = () => {
    drawSiteRoad(site.id, road);
    queueMicrotask(() => frame([road, site.site ?? road])); // once any card has gone
  };
  return button(t("siteRoad.rest"), start, { icon: "siteRoad", class: "primary" });
}

/** Says why there is no plan. For a site with no road, that names the nearest one. */
function noPlan() {
  const { obstacle } = answers.dispatch;
  const road = obstacle?.nearest_road;
  const stranded = road && sitesOf().find(({ site }) => site && latLng(site).distanceTo(latLng(obstacle.location)) < 1);
  return failed(answers.dispatch, t("error.plan"), [
    stranded && drawTheRest(stranded, road.location),
    button(t("tool.site"), () => update({ tool: "site", incident: stranded?.id ?? state.incident }), { icon: "site" }),
    state.history.length > 0 && button(t("error.undo"), undo, { icon: "undo" }),
  ]);
}

/** @param {Dispatch} dispatch */
function caveats(dispatch) {
  const found = planOf(dispatch)?.site;
  return h(
    "div.caveats",
    caveatsOf(dispatch).map(({ text, grave }) => note(text, grave)),
    found &&
      found.snap_m > farSnapM && [
        note(t("verdict.snapped", { n: Math.round(found.snap_m) })),
        drawTheRest(siteInView(), found.location),
      ],
  );
}

/** While a new plan is on its way, the old one's figures are blank. @param {Dispatch | undefined} dispatch */
function summary(dispatch) {
  const site = siteInView();
  const plan = planOf(dispatch);
  const deadline = site.rescue?.deadline_min;
  const judged = dispatch && verdictOf(dispatch, site);
  const sent = judged?.trips.reduce((sum, trip) => sum + trip.vehicles, 0);
  const road = site.name && plan?.site.name;
  return [
    h("div.where", h("h2", siteName(site, dispatch)), h("span", road && `${road} · `, coordinates(site.site ?? []))),
    h(
      "div.outcome",
      { class: judged?.status ?? "pending" },
      h(
        "strong",
        judged ? icon(statusIcons[judged.status]) : h("span.spinner"),
        judged?.title ?? t("working"),
        h("small", t(site.rescue ? "stage.1" : "stage.2")),
      ),
      h(
        "dl.figures",
        figure(t("verdict.last"), minutes(judged?.lastMin ?? null), t("unit.min")),
        !!deadline && figure(t("verdict.deadline"), String(deadline), t("unit.min")),
        !!deadline && figure(t("verdict.chance"), number(plan?.rescue?.on_time_pct), "%"),
        figure(t("verdict.sent"), number(sent)),
      ),
      judged?.trips.some(({ spread }) => spread === "default") && h("p.hint", t("verdict.defaultSpread")),
    ),
    dispatch && caveats(dispatch),
  ];
}

export function verdict() {
  const { dispatch } = answers;
  const label = madeUp();
  const views = {
    idle: firstStep,
    cancelled: firstStep,
    failed: noPlan,
    loading: () => summary(undefined),
    ready: () => summary(dispatch.current),
  };
  return h(
    "section.verdict",
    { "aria-live": "polite", "data-status": dispatch.status },
    siteList(),
    views[dispatch.status](),
    label && h("p.made-up", label),
  );
}
