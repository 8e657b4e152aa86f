import { answerInView, answers } from "../answers.js";
import { h } from "../dom.js";
import { download, openScenario, saveScenario, share } from "../files.js";
import { language, switchLanguage, t } from "../i18n.js";
import { printOrder } from "../print.js";
import { undo } from "../scenario.js";
import { region, state } from "../state.js";
import { button } from "./controls.js";
import { madeUp } from "./wording.js";

const formats = { geojson: "GeoJSON", gpkg: "GeoPackage", csv: "CSV", kml: "KML" };

function downloadMenu() {
  const ofPlan = { html: t("order.file"), ...formats, gpx: "GPX" };
  const offered = Object.entries(state.tab === "coverage" ? formats : ofPlan);
  const closes = { popovertarget: "formats", popovertargetaction: "hide" };
  return [
    button(t("action.download"), () => {}, { icon: "download", popovertarget: "formats", disabled: !answerInView().current }),
    h(
      "div.menu",
      { id: "formats", popover: "auto" },
      offered.map(([format, name]) => button(name, () => download(format), closes)),
    ),
  ];
}

export function header() {
  const other = language === "en" ? { name: "中文", lang: "zh-Hans" } : { name: "English", lang: "en" };
  return [
    h("h1", h("img", { src: "icon.svg", alt: "" }), "rescueroute"),
    h("span.region", madeUp() ? t("region.sample") : region.info.sources.join(", ")),
    h(
      "nav",
      button(t("action.undo"), undo, { icon: "undo", disabled: state.history.length === 0 }),
      button(t("action.open"), openScenario, { icon: "open" }),
      button(t("action.save"), saveScenario, { icon: "save" }),
      button(t("action.share"), share, { icon: "share" }),
      downloadMenu(),
      button(t("action.print"), () => printOrder(), { icon: "print", class: "primary", disabled: !answers.dispatch.current }),
      button(other.name, switchLanguage, { lang: other.lang, class: "language" }),
    ),
  ];
}
