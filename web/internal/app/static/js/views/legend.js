// What the colours and marks on the map mean.
import { answers, depots } from "../answers.js";
import { h } from "../dom.js";
import { t } from "../i18n.js";
import { bandColours, changeColours, showsChange } from "../map/bands.js";
import { limitsApply } from "../map/base.js";
import { formerRoutes, planOnMap, routeWidths } from "../map/routes.js";
import { placeChanges } from "../map/studies.js";
import { sizes, state } from "../state.js";
import { sizeLabel } from "./controls.js";
import { icon, statusIcons } from "./icons.js";
import { statuses, statusOf } from "./judgement.js";

/** @import { Children, View } from "../dom.js" */

/** @param {string} look @param {Children} text @param {string} [style] */
const line = (look, text, style) => h("li", h(`span.sample.${look}`, { style }), text);

/** @param {string} colour @param {string} text */
const area = (colour, text) => line("band", text, `background: ${colour}`);

/** @param {View} pin @param {string} text */
const mark = (pin, text) => h("li", h("span.sample", pin), text);

function planEntries() {
  const plan = planOnMap();
  if (!plan) return [];
  return [
    h("li.heading", t(state.stage === 1 ? "stage.1" : "stage.2")),
    ...sizes.map((size) => line(size, sizeLabel(size), `height: ${routeWidths[size]}px`)),
    formerRoutes(plan).length > 0 && line("was", t("legend.former")),
  ];
}

function reachEntries() {
  const summary = (answers.areas.current ?? answers.places.current)?.summary;
  if (!summary) return [];
  const size = t(`size.${state.study.size}`);
  if (showsChange()) {
    return [
      h("li.heading", t("legend.change", { size })),
      ...Object.entries(changeColours).map(([kind, colour]) =>
        area(colour, t(`legend.${/** @type {keyof typeof changeColours} */ (kind)}`)),
      ),
      ...placeChanges
        .filter((kind) => answers.places.current?.change?.[kind].places)
        .map((kind) => mark(h(`span.change-pin.${kind}`), t("legend.place", { change: t(`change.${kind}`) }))),
    ];
  }
  return [
    h("li.heading", t("legend.reach", { size })),
    ...summary.bands.map(({ minutes }, i) => area(bandColours[i], t("reach.within", { n: minutes }))),
    mark(h("span.gap-pin"), t("legend.gap")),
  ];
}

function studyEntries() {
  const shown = new Set(answers.readiness.current?.features.map(({ properties }) => statusOf(properties)));
  const sites = statuses.filter((status) => shown.has(status));
  return [
    ...reachEntries(),
    ...sites.map((status) => mark(h(`span.status-pin.${status}`, icon(statusIcons[status])), t(`status.${status}`))),
    ...(answers.siting.current
      ? [mark(h("span.new-pin", 1), t("legend.proposal")), mark(h("span.gap-pin"), t("legend.largestGaps"))]
      : []),
    mark(h("span.depot-pin.idle", icon("depot")), t("found.depot")),
    depots().some(({ available }) => available === false) && mark(h("span.depot-pin.silent", icon("depot")), t("legend.silent")),
    state.lists.districts && line("district", t("legend.district")),
  ];
}

export function legend() {
  const studying = state.tab === "coverage";
  return h(
    "ul.legend.float",
    { "aria-label": t("legend"), class: studying && "of-study" },
    studying ? studyEntries() : planEntries(),
    line("bore", t("found.tunnel")),
    limitsApply() && line("limited", t("legend.limited")),
  );
}
