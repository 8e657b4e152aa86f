// The roads tab: closures, and the conditions that every route obeys.
import { reopen } from "../closing.js";
import { h } from "../dom.js";
import { t } from "../i18n.js";
import { closureName, middleOf, shapeOf } from "../map/closures.js";
import { goTo } from "../map/map.js";
import { setField } from "../scenario.js";
import { state, update } from "../state.js";
import { openTable } from "../tables.js";
import { calibrationSection } from "./calibration.js";
import { changes } from "./changes.js";
import { button, inputOf, numberInput, section, select } from "./controls.js";
import { icon } from "./icons.js";

/** @param {Closure} closure @param {number} index */
function closureRow(closure, index) {
  const onclick = () => {
    const shape = shapeOf(closure);
    const middle = shape && middleOf(shape);
    if (middle) goTo(middle);
  };
  const effect = closure.slowdown ? t("closure.slowed", { n: closure.slowdown }) : t("closure.closed");
  const extent = closure.osm_way && t(closure.geometry ? "closing.spot" : "closing.whole");
  return h(
    "li",
    h(
      "button.item",
      { onclick },
      h("span.closure-pin", icon(closure.slowdown ? "clock" : "cross")),
      h("span.text", h("strong", closureName(closure)), h("small", extent && `${extent} · `, effect)),
    ),
    numberInput({
      label: t("closure.slowdown"),
      value: closure.slowdown,
      placeholder: t("closure.closed"),
      min: 1,
      max: 1000,
      set: (n) => setField(`closures.${index}.slowdown`, n),
    }),
    button(t("closure.reopen"), () => reopen(index)),
  );
}

/** Returns a scenario's date as a date field takes it. A day alone means noon. @param {string | undefined} date */
const fieldDate = (date) => (date?.length === 10 ? `${date}T12:00` : (date ?? "").replace(" ", "T").slice(0, 16));

/** The browser's local time, as a scenario writes it. */
const now = () => new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 16);

export function roadsTab() {
  const { date, speed_model, open_ways } = state.scenario;
  const closures = state.scenario.closures ?? [];
  const onchange = (/** @type {Event} */ event) => setField("date", inputOf(event).value || undefined);
  /** @type {[string, string][]} */
  const models = [
    ["terrain", t("model.terrain")],
    ["paper", t("model.paper")],
  ];
  return [
    section(
      t("closure.heading"),
      closures.length > 0 && h("ul.list.closures", closures.map(closureRow)),
      h("p.hint", t(closures.length > 0 ? "closure.slowdownHint" : "closure.none")),
      h(
        "div.actions",
        button(t("tool.close"), () => update({ tool: "close", corners: [] }), { icon: "close" }),
        button(t("tool.area"), () => update({ tool: "area", corners: [] }), { icon: "area" }),
        button(t("depots.load"), () => openTable("closures"), { icon: "open" }),
      ),
      !!open_ways?.length && h("p.hint", t("closure.opened", { n: open_ways.length })),
    ),
    changes(),
    section(
      t("conditions.heading"),
      h(
        "div.fields",
        h(
          "label.field",
          h("span", t("conditions.date")),
          h("input", { type: "datetime-local", value: fieldDate(date), onchange }),
        ),
        select(t("conditions.model"), speed_model?.toLowerCase() || "terrain", models, (model) => setField("speed_model", model)),
      ),
      button(t("conditions.now"), () => setField("date", now()), { icon: "clock" }),
      h("p.hint", t("conditions.hint")),
    ),
    calibrationSection(),
  ];
}
