// The controls that lie over the map.
import { answerInView, answers } from "../answers.js";
import { byId, h } from "../dom.js";
import { t } from "../i18n.js";
import { bandColours } from "../map/bands.js";
import { limitsApply } from "../map/base.js";
import { map } from "../map/map.js";
import { formerRoutes, planOnMap, routeWidths } from "../map/routes.js";
import { canFinishDrawing, finishDrawing, frameAll, isDrawing } from "../map/tools.js";
import { dropTool, region, siteInView, sizes, state, update } from "../state.js";
import { button, checkbox, iconButton, inputOf, segments, sizeLabel, waiting } from "./controls.js";
import { searchBox } from "./search.js";
import { madeUp } from "./wording.js";

const tools = /** @type {const} */ (["inspect", "site", "close", "area", "depot"]);

function toolbar() {
  const buttons = tools.map((tool) => {
    const choose = () => {
      update({ tool, corners: [], selection: {} });
      if (document.activeElement?.matches(":focus-visible")) byId("map").focus(); // for the arrows and Enter
    };
    return button(t(`tool.${tool}`), choose, { icon: tool, title: t(`tool.${tool}`), "aria-pressed": tool === state.tool });
  });
  return h("div.toolbar.float", { role: "group", "aria-label": t("tools") }, buttons);
}

function closingChoices() {
  const { closing } = state;
  /** @type {[boolean, string][]} */
  const extents = [
    [false, t("closing.spot")],
    [true, t("closing.whole")],
  ];
  return [
    segments(t("closing.extent"), closing.whole, extents, (whole) => update({ closing: { ...closing, whole } })),
    checkbox(t("closing.bothSides"), closing.bothSides, (bothSides) => update({ closing: { ...closing, bothSides } })),
  ];
}

/** Says what the map is waiting for: the user, or the server. */
function prompt() {
  const { tool } = state;
  if (tool === "inspect") return answerInView().status === "loading" && h("div.prompt", waiting(t("working")));
  return h(
    "div.prompt",
    h("p", { role: "status" }, t(`prompt.${tool}`)),
    tool === "close" && closingChoices(),
    isDrawing() &&
      button(t(tool === "area" ? "prompt.finish" : "siteRoad.finish"), finishDrawing, {
        class: "primary",
        disabled: !canFinishDrawing(),
      }),
    (tool !== "site" || siteInView().site) && button(t("cancel"), dropTool),
  );
}

function message() {
  if (!state.message) return undefined;
  const { text, failed, link } = state.message;
  const onfocus = (/** @type {Event} */ event) => inputOf(event).select();
  return h(
    "div.message",
    { role: failed ? "alert" : "status", class: failed && "failed" },
    h("div", h("p", text), link && h("input", { readonly: true, value: link, "aria-label": t("action.share"), onfocus })),
    iconButton("cross", t("dismiss"), () => update({ message: undefined })),
  );
}

function legend() {
  /** @param {string} look @param {import("../dom.js").Children} text @param {string} [style] */
  const entry = (look, text, style) => h("li", h(`span.sample.${look}`, { style }), text);
  const bands = answers.areas.current?.summary.bands ?? [];
  const plan = planOnMap();
  return h(
    "ul.legend.float",
    { "aria-label": t("legend") },
    plan && h("li.heading", t(state.stage === 1 ? "stage.1" : "stage.2")),
    plan && sizes.map((size) => entry(size, sizeLabel(size), `height: ${routeWidths[size]}px`)),
    plan && formerRoutes(plan).length > 0 && entry("was", t("legend.former")),
    bands.map(({ minutes }, i) => entry("band", t("reach.within", { n: minutes }), `background: ${bandColours[i]}`)),
    bands.length > 0 && h("li", h("span.sample", h("span.gap-pin")), t("legend.gap")),
    entry("bore", t("found.tunnel")),
    limitsApply() && entry("limited", t("legend.limited")),
  );
}

function viewButtons() {
  return h(
    "div.view-buttons.float",
    iconButton("plus", t("map.zoomIn"), () => map.setZoom(Math.round(map.getZoom()) + 1)),
    iconButton("minus", t("map.zoomOut"), () => map.setZoom(Math.round(map.getZoom()) - 1)),
    iconButton("frame", t("map.frame"), frameAll),
    iconButton("globe", t("map.online"), () => update({ onlineMap: !state.onlineMap }), { "aria-pressed": state.onlineMap }),
  );
}

function credits() {
  const osm = "© OpenStreetMap contributors";
  const link = h("a", { href: "https://www.openstreetmap.org/copyright", target: "_blank", rel: "noreferrer" }, osm);
  const text = madeUp() || region.info.attribution;
  const parts = (state.onlineMap && !text.includes(osm) ? `${text} · ${osm}` : text).split(osm);
  return h(
    "p.credits",
    parts.map((part, i) => [i > 0 && link, part]),
    " · Leaflet",
  );
}

export function overlay() {
  return [
    h("div.top", searchBox(), toolbar()),
    h("div.announcements", prompt(), message()),
    viewButtons(),
    h("div.bottom", legend()),
    credits(),
  ];
}
