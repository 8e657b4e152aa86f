// The step that shows how a table was read, and lets the user name its columns.
import { byId, h, patch } from "../dom.js";
import { t, term } from "../i18n.js";
import { state, watch } from "../state.js";
import { acceptTable, closeTable, readTable } from "../tables.js";
import { button, dropdown, note, select, waiting } from "./controls.js";
import { icon } from "./icons.js";

/** @import { TableStep } from "../tables.js" */

const encodings = ["gbk", "big5", "windows-1250", "windows-1251", "windows-1252", "shift_jis", "euc-kr"];
const systems = ["wgs84", "gcj02", "bd09"];

/** @param {string[]} values @param {string} group of their translations @returns {[string, string][]} */
const optionsOf = (values, group) => values.map((value) => [value, term(group, value)]);

/** @param {TableStep} step @param {TableHeading} heading */
function headingRow(step, { number, heading, samples, ...read }) {
  const roles = step.answer?.roles ?? [];
  const chosen = step.choices[number];
  const role = chosen?.role ?? read.role;
  const unit = chosen?.unit ?? read.unit;
  const units = roles.find(({ name }) => name === role)?.units ?? [];
  const name = heading || `#${number}`;
  /** @param {string} role @param {string} [unit] */
  const choose = (role, unit) => {
    const { [number]: _, ...others } = step.choices;
    readTable({ ...step, choices: role ? { ...others, [number]: { role, unit } } : others });
  };
  /** @type {[string, string][]} */
  const automatic = chosen || !role ? [["", t(chosen ? "table.automatic" : "table.unread")]] : [];
  const roleOptions = [...automatic, ...optionsOf(["ignore", ...roles.map(({ name }) => name)], "role")];
  /** @type {[string, string][]} */
  const unitOptions = [...new Set([unit, ...units])].map((name) => [name, name ? term("system", name) : t("table.automatic")]);
  return h(
    "li",
    { key: number, class: (!role || role === "ignore") && "ignored" },
    h("span.text", h("strong", name), h("small", samples.join(" · "))),
    dropdown(t("table.roleOf", { name }), role, roleOptions, (role) => choose(role)),
    units.length > 0 && dropdown(t("table.unitOf", { name }), unit, unitOptions, (unit) => choose(role, unit)),
  );
}

/** @param {TableStep} step */
function layerChoice(step) {
  const { layer = "", layers = [] } = step.answer?.reading ?? {};
  if (layers.length < 2) return layer && h("p.hint", t("table.layerRead", { layer }));
  const shown = step.options.layer ?? layer;
  /** @type {[string, string][]} */
  const options = [...(shown ? [] : [""]), ...layers].map((name) => [name, name]);
  return select(t("table.layer"), shown, options, (layer) =>
    readTable({ ...step, options: { ...step.options, layer }, choices: {} }),
  );
}

/** @param {TableStep} step */
function fileOptions(step) {
  /** @param {"encoding" | "input_crs"} name @param {string[]} values */
  const option = (name, values) =>
    select(t(`table.${name}`), step.options[name] ?? "", [["", t("table.automatic")], ...optionsOf(values, "system")], (value) =>
      readTable({ ...step, options: { ...step.options, [name]: value || undefined } }),
    );
  return h(
    "details.more",
    h("summary", t("table.more")),
    h("div.fields", option("encoding", encodings), option("input_crs", systems)),
  );
}

/** @param {TableStep} step */
function tableStep(step) {
  const { kind, file, busy, error, answer } = step;
  const headings = answer?.reading?.headings ?? [];
  const count = answer?.features?.length;
  const what = t(`table.count.${kind}`, { n: count ?? 0 });
  return [
    h("h2", { id: "table-title" }, t("table.heading", { name: file.name })),
    h(
      "div.reading",
      error && h("div.failure", { role: "alert" }, h("strong", icon("warning"), t("table.refused")), h("p", error)),
      (answer?.notes ?? []).length > 0 &&
        h(
          "div.notes",
          answer?.notes?.map((text) => note(text)),
        ),
      layerChoice(step),
      headings.length > 0 && [
        h("p.hint", t("table.hint")),
        h(
          "ul.list.headings",
          headings.map((heading) => headingRow(step, heading)),
        ),
      ],
      answer && fileOptions(step),
    ),
    h(
      "div.actions",
      busy && waiting(t("table.reading")),
      button(t("cancel"), closeTable),
      button(count === undefined ? t("lists.load") : t("table.accept", { what }), acceptTable, {
        class: "primary",
        disabled: busy || !count,
      }),
    ),
  ];
}

export function showTableStep() {
  const dialog = /** @type {HTMLDialogElement} */ (byId("table"));
  dialog.addEventListener("cancel", closeTable);
  watch(
    () => [state.table],
    () => {
      const step = state.table;
      patch(dialog, step && tableStep(step));
      if (!step) dialog.close();
      else if (!dialog.open) dialog.showModal();
      const untouched = step && Object.keys({ ...step.choices, ...step.options }).length === 0;
      if (untouched) /** @type {HTMLElement | null} */ (dialog.querySelector(".primary:enabled"))?.focus(); // so that Enter loads it
    },
  );
}
