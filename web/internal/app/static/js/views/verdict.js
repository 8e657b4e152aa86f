// The answer in brief, above the tabs.
import { answers, depots } from "../answers.js";
import { h } from "../dom.js";
import { openDepots } from "../files.js";
import { minutes, number, t } from "../i18n.js";
import { state, update } from "../state.js";
import { button, failed, figure, note } from "./controls.js";
import { icon, statusIcons } from "./icons.js";
import { caveatsOf, coordinates, madeUp, siteName, verdictOf } from "./wording.js";

function firstStep() {
  if (depots().length > 0) return h("div.first-step", h("h2", icon("site"), t("start.title")), h("p", t("start.text")));
  return h(
    "div.first-step",
    h("h2", icon("depot"), t("start.noDepots")),
    h("p", t("start.addDepots")),
    button(t("depots.load"), openDepots, { icon: "open", class: "primary" }),
  );
}

/** While a new plan is on its way, the old one's figures are blank. @param {Dispatch | undefined} dispatch */
function summary(dispatch) {
  const { site = [], rescue } = state.scenario;
  const judged = dispatch && verdictOf(dispatch);
  const sent = judged?.trips.reduce((sum, trip) => sum + trip.vehicles, 0);
  return [
    h("div.where", h("h2", dispatch ? siteName(dispatch.plan.site) : t("site")), h("span", coordinates(site))),
    h(
      "div.outcome",
      { class: judged?.status ?? "pending" },
      h(
        "strong",
        judged ? icon(statusIcons[judged.status]) : h("span.spinner"),
        judged?.title ?? t("working"),
        h("small", t(rescue ? "order.stage1" : "order.stage2")),
      ),
      h(
        "dl.figures",
        figure(t("verdict.last"), minutes(judged?.lastMin ?? null), t("unit.min")),
        !!rescue?.deadline_min && figure(t("verdict.deadline"), String(rescue.deadline_min), t("unit.min")),
        figure(t("verdict.sent"), number(sent)),
      ),
    ),
    dispatch &&
      h(
        "div.caveats",
        caveatsOf(dispatch).map(({ text, grave }) => note(text, grave)),
      ),
  ];
}

export function verdict() {
  const { dispatch } = answers;
  const label = madeUp();
  const views = {
    idle: firstStep,
    failed: () =>
      failed(
        dispatch,
        t("error.plan"),
        button(t("tool.site"), () => update({ tool: "site" }), { icon: "site" }),
      ),
    loading: () => summary(undefined),
    ready: () => summary(dispatch.current),
  };
  return h(
    "section.verdict",
    { "aria-live": "polite", "data-status": dispatch.status },
    views[dispatch.status](),
    label && h("p.made-up", label),
  );
}
