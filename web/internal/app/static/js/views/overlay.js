// The controls that lie over the map.
import { answerInView } from "../answers.js";
import { byId, h } from "../dom.js";
import { t } from "../i18n.js";
import { map } from "../map/map.js";
import { canFinishDrawing, finishDrawing, frameAll, isDrawing } from "../map/tools.js";
import { dropTool, region, siteInView, state, update } from "../state.js";
import { button, checkbox, iconButton, inputOf, segments, waiting } from "./controls.js";
import { legend } from "./legend.js";
import { progressBar } from "./progress.js";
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
  const { status, progress } = answerInView();
  if (tool === "inspect") return status === "loading" && !progress && h("div.prompt", waiting(t("working")));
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
    h("div.announcements", prompt(), progressBar(), message()),
    viewButtons(),
    h("div.bottom", legend()),
    credits(),
  ];
}
