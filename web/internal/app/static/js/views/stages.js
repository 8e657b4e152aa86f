// The tabs of the two stages: what is needed, and who sends it.
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { number, t } from "../i18n.js";
import { goTo } from "../map/map.js";
import { obstaclesOf, planOf } from "../plan.js";
import { usualRescue } from "../scenario.js";
import { setSite, setSiteField } from "../sites.js";
import { siteInView, sizes, update } from "../state.js";
import { depotsToCall, silentDepots, underWay } from "./calls.js";
import { changes } from "./changes.js";
import { button, checkbox, counter, numberField, section } from "./controls.js";
import { front } from "./front.js";
import { icon } from "./icons.js";
import { portalSection, siteSection } from "./sites.js";
import { timeline } from "./timeline.js";
import { obstacleDepots, obstacleTitle } from "./wording.js";

/** @import { Children } from "../dom.js" */

/** @param {"rescue" | "reconstruction"} stage */
function demand(stage) {
  const counts = siteInView()[stage]?.demand;
  return sizes.map((size) => counter(size, counts?.[size], (n) => setSiteField(`${stage}.demand.${size}`, n)));
}

/** Shows the plan, greyed and marked while a newer one is on its way. @param {(dispatch: Dispatch) => Children} view */
function result(view) {
  const { shown, status } = answers.dispatch;
  return shown && h("div.result", { "aria-busy": status === "loading" }, view(shown));
}

/** @param {Dispatch} dispatch */
function obstacles(dispatch) {
  const items = obstaclesOf(dispatch).map((obstacle) => {
    const onclick = () => {
      update({ selection: { obstacle: obstacle.key } });
      goTo(obstacle.location);
    };
    const text = h(
      "span.text",
      h("strong", obstacleTitle(obstacle)),
      h("small", obstacle.description),
      h("small", obstacleDepots(obstacle)),
    );
    return h("li", h("button.item", { onclick }, h("span.obstacle-pin", icon("stop")), text));
  });
  return items.length > 0 && section(t("obstacle.heading"), h("ul.list.obstacles", items));
}

/** @param {"rescue" | "reconstruction"} stage @param {Scenario[typeof stage]} usual */
function absent(stage, usual) {
  const add = () => setSiteField(stage, usual);
  return section(
    t(`tab.${stage}`),
    h("p.hint", t(`${stage}.about`)),
    button(t(`${stage}.add`), add, { icon: "plus", class: "primary" }),
  );
}

/** Until there is a site, offers the likeliest ones: tunnels under construction, and then the longest. */
function likelySites() {
  const mostOffered = 8;
  const tunnels = (answers.tunnels.current?.features ?? [])
    .filter(({ properties: p }) => p.name || p.construction)
    .sort(({ properties: a }, { properties: b }) => Number(b.construction) - Number(a.construction) || b.length_m - a.length_m);
  const items = tunnels.slice(0, mostOffered).map(({ geometry, properties: p }) => {
    const text = h("span.text", h("strong", p.name ?? t("site.tunnel")), p.construction && h("small", t("kind.construction")));
    const onclick = () => setSite(geometry.coordinates, p.osm_way);
    return h("li", h("button.item", { onclick }, icon("site"), text, h("small", `${number(p.length_m)} ${t("unit.m")}`)));
  });
  return items.length > 0 && section(t("start.tunnels"), h("ul.list", items));
}

export function rescueTab() {
  const { rescue } = siteInView();
  if (!rescue) return absent("rescue", usualRescue());
  const deadline = numberField({
    label: t("rescue.deadline"),
    value: rescue.deadline_min || undefined,
    placeholder: t("none"),
    set: (n) => setSiteField("rescue.deadline_min", n),
  });
  return [
    section(t("rescue.needs"), h("div.fields.demand", demand("rescue"), deadline)),
    likelySites(),
    result((dispatch) => [
      portalSection(dispatch),
      changes(),
      timeline(dispatch, 1),
      depotsToCall(dispatch),
      obstacles(dispatch),
    ]),
    underWay(),
    silentDepots(),
    siteSection(),
  ];
}

/** @param {NonNullable<Scenario["reconstruction"]>} stage */
function preferences({ max_surplus_m3: cap, weights }) {
  const given = weights ?? { time: 1, unmet: 1, cost: 1 };
  const weightFields = /** @type {const} */ (["time", "unmet", "cost"]).map((name) =>
    numberField({
      label: t(`weight.${name}`),
      value: given[name] ?? 0,
      set: (n) => setSiteField("reconstruction.weights", { ...given, [name]: n }),
    }),
  );
  const setCap = (/** @type {number | null | undefined} */ m3) => setSiteField("reconstruction.max_surplus_m3", m3);
  const placeholder = cap === null ? t("none") : t("reconstruction.usualCap");
  return h(
    "details.more",
    h("summary", t("reconstruction.more")),
    h("div.fields", weightFields),
    h(
      "div.fields",
      numberField({ label: t("reconstruction.cap"), value: cap, placeholder, disabled: cap === null, max: 1e9, set: setCap }),
      checkbox(t("reconstruction.noCap"), cap === null, (lifted) => setCap(lifted ? null : undefined)),
    ),
    siteInView().rescue && button(t("reconstruction.remove"), () => setSiteField("reconstruction", undefined)),
  );
}

export function reconstructionTab() {
  const stage = siteInView().reconstruction;
  if (!stage) return absent("reconstruction", { demand: { small: 0, medium: 1, large: 1 }, supplies_m3: 100 });
  const supplies = numberField({
    label: t("reconstruction.supplies"),
    value: stage.supplies_m3 ?? 0,
    max: 1e9,
    set: (n) => setSiteField("reconstruction.supplies_m3", n),
  });
  return [
    section(t("reconstruction.needs"), h("div.fields.demand", demand("reconstruction"), supplies), preferences(stage)),
    result((dispatch) => [front(planOf(dispatch)?.reconstruction), changes(), timeline(dispatch, 2), obstacles(dispatch)]),
  ];
}
