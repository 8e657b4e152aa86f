// The sites: the list of several, and the name, portals and way in of the one in view.
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { minutes, t } from "../i18n.js";
import { planOf } from "../plan.js";
import { drawSiteRoad, raiseUrgency, removeSite, setSiteField, usePortals, viewSite } from "../sites.js";
import { siteInView, sitesOf, state, update } from "../state.js";
import { button, iconButton, numberField, section, segments, textField } from "./controls.js";
import { icon, statusIcons } from "./icons.js";
import { verdictOf } from "./judgement.js";
import { portalName, siteMark, siteName } from "./wording.js";

/** The server's speed on a site road that has none. */
const usualSiteRoadKmh = 15;

/** @param {Incident} site @param {number} index */
function siteRow(site, index) {
  const dispatch = answers.dispatch.current;
  const judged = dispatch && verdictOf(dispatch, site);
  const awaited = !!state.scenario.sent?.some(({ incident }) => incident === site.id);
  return h(
    "li",
    { key: site.id, class: judged?.status ?? "pending" },
    h(
      "button.item",
      { "aria-pressed": site === siteInView(), onclick: () => viewSite(site.id) },
      h("span.status-pin", siteMark(site)),
      h("span.text", h("strong", siteName(site, dispatch)), judged && h("small", icon(statusIcons[judged.status]), judged.title)),
      judged && h("b", `${minutes(judged.lastMin)} ${t("unit.min")}`),
    ),
    iconButton("up", t("sites.raise"), () => raiseUrgency(index), { disabled: index === 0 }),
    iconButton("cross", t(awaited ? "sites.awaited" : "sites.remove"), () => removeSite(index), { disabled: awaited }),
  );
}

/** Lists the sites, the most urgent first, if there are several. */
export const siteList = () =>
  sitesOf().length > 1 && h("ul.list.sites", { "aria-label": t("sites.heading") }, sitesOf().map(siteRow));

/** @param {Portal[]} portals */
function portalChoice(portals) {
  const allowed = portals.filter((portal) => portal.allowed);
  const only = allowed.length === 1 ? allowed[0] : undefined;
  /** @type {[string, string][]} */
  const options = portals.map(({ label }) => [label, portalName(label)]);
  const chosen = allowed.length === portals.length ? "" : only?.label;
  /** @param {string | undefined} label */
  const choose = (label) => usePortals(portals.filter((portal) => !label || portal.label === label));
  return h(
    "div.portals",
    segments(t("portal.heading"), chosen, [...options, ["", t("portal.any")]], choose),
    h("p.hint", only ? t("portal.only", { portal: portalName(only.label) }) : t("portal.quickest")),
  );
}

/** @param {SiteRoad} road */
function siteRoad(road) {
  const speed = numberField({
    label: t("siteRoad.speed"),
    value: road.speed_kmh ?? usualSiteRoadKmh,
    min: 1,
    max: 120,
    set: (n) => setSiteField("site_road.speed_kmh", n),
  });
  return h(
    "div.fields",
    speed,
    button(t("siteRoad.remove"), () => setSiteField("site_road", undefined), { icon: "cross" }),
  );
}

/** The choice of portal, which is greyed with the plan that it comes from. @param {Dispatch} dispatch */
export function portalSection(dispatch) {
  const portals = planOf(dispatch)?.site.portals ?? [];
  return portals.length > 1 && portalChoice(portals);
}

export function siteSection() {
  const site = siteInView();
  if (!site.site) return undefined;
  return section(
    t("site"),
    textField(t("site.name"), site.name, (name) => setSiteField("name", name)),
    site.site_road && siteRoad(site.site_road),
    h(
      "div.actions",
      button(t("site.add"), () => update({ tool: "another", corners: [], selection: {} }), { icon: "plus" }),
      button(t("siteRoad.draw"), () => drawSiteRoad(site.id), { icon: "siteRoad" }),
    ),
  );
}
