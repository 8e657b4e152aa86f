import { answerInView } from "../answers.js";
import { h } from "../dom.js";
import { download, openScenario, saveScenario, share } from "../files.js";
import { language, switchLanguage, t } from "../i18n.js";
import { printResult } from "../print.js";
import { undo } from "../scenario.js";
import { region, state } from "../state.js";
import { button } from "./controls.js";
import { madeUp } from "./wording.js";

const formats = { geojson: "GeoJSON", gpkg: "GeoPackage", csv: "CSV", kml: "KML" };

/** The layer of each study that has a row for each place, site or new depot. */
const rowLayers = { reach: "places", tunnels: "readiness", siting: "new_depots" };

/** @returns {{name: string, format: string, layer?: string}[]} */
function offeredFiles() {
  const usual = Object.entries(formats).map(([format, name]) => ({ name, format }));
  if (state.tab !== "coverage") return [{ name: t("order.file"), format: "html" }, ...usual, { name: "GPX", format: "gpx" }];
  const report = { name: t("report.file"), format: "html" };
  if (!state.lists.districts) return [report, ...usual];
  const rows = usual.map((file) => (file.format === "csv" ? { ...file, layer: rowLayers[state.study.kind] } : file));
  return [report, { name: t("report.districts"), format: "csv", layer: "districts" }, ...rows];
}

function downloadMenu() {
  const closes = { popovertarget: "formats", popovertargetaction: "hide" };
  return [
    button(t("action.download"), () => {}, { icon: "download", popovertarget: "formats", disabled: !answerInView().current }),
    h(
      "div.menu",
      { id: "formats", popover: "auto" },
      offeredFiles().map(({ name, format, layer }) => button(name, () => download(format, { layer }), closes)),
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
      button(t(state.tab === "coverage" ? "report.print" : "action.print"), () => printResult(), {
        icon: "print",
        class: "primary",
        disabled: !answerInView().current,
      }),
      button(other.name, switchLanguage, { lang: other.lang, class: "language" }),
    ),
  ];
}
