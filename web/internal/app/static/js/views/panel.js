import { answers } from "../answers.js";
import { byId, h } from "../dom.js";
import { t } from "../i18n.js";
import { dropTool, state, update } from "../state.js";
import { note } from "./controls.js";
import { coverageTab } from "./coverage.js";
import { fleetTab } from "./fleet.js";
import { roadsTab } from "./roads.js";
import { reconstructionTab, rescueTab } from "./stages.js";
import { verdict } from "./verdict.js";

/** @import { Tab } from "../state.js" */

const views = { rescue: rescueTab, reconstruction: reconstructionTab, roads: roadsTab, fleet: fleetTab, coverage: coverageTab };
const tabs = /** @type {Tab[]} */ (Object.keys(views));

/** @param {Tab} tab */
function open(tab) {
  update({ tab, stage: tab === "rescue" ? 1 : tab === "reconstruction" ? 2 : state.stage, selection: {} });
  dropTool();
}

/** @param {KeyboardEvent} event */
function onkeydown(event) {
  const at = tabs.indexOf(state.tab);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  const tab = to !== undefined && tabs.at(to);
  if (!tab) return;
  event.preventDefault();
  open(tab);
  byId(`tab-${tab}`).focus();
}

/** @param {Tab} tab */
function tabButton(tab) {
  const selected = tab === state.tab;
  const closures = tab === "roads" && state.scenario.closures?.length;
  return h(
    "button",
    { id: `tab-${tab}`, role: "tab", "aria-selected": selected, tabindex: selected ? 0 : -1, onclick: () => open(tab) },
    t(`tab.${tab}`),
    !!closures && h("span.badge", closures),
  );
}

/** Says what a new import would add to a region file of an earlier format. */
function outdated() {
  const text = answers.info.shown?.outdated;
  return text && h("details.more.outdated", h("summary", t("region.outdated")), note(text));
}

export function panel() {
  return [
    verdict(),
    h("div.tabs", { role: "tablist", onkeydown }, tabs.map(tabButton)),
    h("div.tab", { key: state.tab, role: "tabpanel", "aria-labelledby": `tab-${state.tab}` }, views[state.tab](), outdated()),
  ];
}
