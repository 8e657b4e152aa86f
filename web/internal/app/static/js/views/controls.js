// The parts that the views are made of.
import { h } from "../dom.js";
import { t } from "../i18n.js";
import { finishTyping } from "../scenario.js";
import { tell } from "../state.js";
import { glyph, icon } from "./icons.js";

/** @import { Attributes, Children } from "../dom.js" */
/** @import { IconName } from "./icons.js" */

/** @param {string} text @param {() => void} onclick @param {Attributes & {icon?: IconName}} [options] */
export function button(text, onclick, { icon: name, ...attributes } = {}) {
  return h("button.button", { type: "button", onclick: () => onclick(), ...attributes }, name && icon(name), h("span", text));
}

/** @param {IconName} name @param {string} label @param {() => void} onclick @param {Attributes} [attributes] */
export function iconButton(name, label, onclick, attributes) {
  return h("button.icon-button", { type: "button", title: label, "aria-label": label, onclick, ...attributes }, icon(name));
}

/** @param {Event} event */
export const inputOf = (event) => /** @type {HTMLInputElement} */ (event.target);

/**
 * @typedef {object} NumberField
 * @property {string} label
 * @property {number | null | undefined} value
 * @property {(value: number | undefined) => void} set gets undefined only if there is a placeholder
 * @property {number} [min]
 * @property {number} [max]
 * @property {boolean} [whole]
 * @property {string} [placeholder] what an empty field means; without one it may not be empty
 * @property {boolean} [disabled]
 */

/** A sound figure applies as it is typed. Leaving any other brings back the one from before. @param {NumberField} field */
export function numberInput({ label, value, set, min = 0, max = 1e6, whole, placeholder, disabled }) {
  /** @param {HTMLInputElement} input */
  const apply = (input) => {
    if (input.validity.valid) set(input.value === "" ? undefined : input.valueAsNumber);
  };
  return h("input", {
    type: "number",
    inputmode: whole ? "numeric" : "decimal",
    "aria-label": label,
    ...{ min, max, step: whole ? 1 : "any", required: placeholder === undefined, placeholder, disabled, value },
    onfocus: (/** @type {Event} */ event) => Object.assign(inputOf(event).dataset, { entered: value ?? "" }),
    oninput: (/** @type {Event} */ event) => apply(inputOf(event)),
    onblur(/** @type {Event} */ event) {
      const input = inputOf(event);
      if (!input.validity.valid) {
        tell(t(whole ? "field.whole" : "field.range", { label, min: String(min), max: String(max) }));
        input.value = input.dataset.entered ?? "";
        if (input.value !== String(value ?? "")) apply(input);
      }
      finishTyping();
    },
  });
}

/** @param {NumberField} field */
export const numberField = (field) => h("label.field", h("span", field.label), numberInput(field));

/** A text that applies as it is typed. @param {string} label @param {string | undefined} value @param {(text: string | undefined) => void} set */
export function textField(label, value, set, type = "text") {
  const oninput = (/** @type {Event} */ event) => set(inputOf(event).value || undefined);
  return h("label.field", h("span", label), h("input", { type, value, oninput, onblur: finishTyping }));
}

/** Shows a depot's phone numbers as written, each as a link that dials it. @param {string | null | undefined} phone */
export function phoneLink(phone) {
  if (!phone) return undefined;
  const parts = phone.split(/(\+?\(?\d[\d ().-]*\d)/); // the odd ones are numbers
  const linked = parts.map((part, i) => (i % 2 ? h("a", { href: `tel:${part.replace(/[^+\d]/g, "")}` }, part) : part));
  return h("span.phone", icon("phone"), linked);
}

/** A count of vehicles of one size. @param {Size} size @param {number | undefined} count @param {(count: number) => void} set */
export function counter(size, count, set) {
  const [label, value] = [t(`size.${size}`), count ?? 0];
  return h(
    "div.field",
    h("span", { title: t(`example.${size}`) }, glyph(size), label),
    h(
      "div.stepper",
      iconButton("minus", t("field.fewer", { label }), () => set(Math.max(value - 1, 0)), { tabindex: -1 }),
      numberInput({ label, value, set: (n) => set(n ?? 0), whole: true }),
      iconButton("plus", t("field.more", { label }), () => set(value + 1), { tabindex: -1 }),
    ),
  );
}

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => void} set */
export function checkbox(label, checked, set) {
  const onchange = (/** @type {Event} */ event) => set(inputOf(event).checked);
  return h("label.check", h("input", { type: "checkbox", checked, onchange }), label);
}

/** @param {string} label @param {string} value @param {[string, string][]} options @param {(value: string) => void} set */
export function dropdown(label, value, options, set) {
  const onchange = (/** @type {Event} */ event) => set(inputOf(event).value);
  const choices = options.map(([value, text]) => h("option", { value }, text));
  return h("select", { value, onchange, "aria-label": label }, choices);
}

/** A dropdown below its label. @type {typeof dropdown} */
export const select = (label, ...rest) => h("label.field", h("span", label), dropdown(label, ...rest));

/** One choice of a few. @template T @param {string} label @param {T} chosen @param {[T, Children][]} options @param {(value: T) => void} set */
export function segments(label, chosen, options, set) {
  const buttons = options.map(([value, text]) =>
    h("button", { type: "button", "aria-pressed": value === chosen, onclick: () => set(value) }, text),
  );
  return h("div.segments", { role: "group", "aria-label": label }, buttons);
}

/** @param {string} title @param {...Children} children */
export const section = (title, ...children) => h("section.section", { key: title }, h("h2", title), ...children);

/** @param {string} label @param {string} value @param {string} [unit] */
export const figure = (label, value, unit) => h("div.figure", h("dt", label), h("dd", value, unit && h("small", ` ${unit}`)));

/** @param {string} text */
export const note = (text, grave = false) => h("p.note", { class: grave && "grave" }, icon("warning"), h("span", text));

/** @param {string} text */
export const waiting = (text) => h("p.waiting", { role: "status" }, h("span.spinner"), text);

/** @param {{error: string, retry: () => void}} answer @param {string} title @param {Children} [remedy] */
export function failed(answer, title, remedy) {
  return h(
    "div.failure",
    { role: "alert" },
    h("strong", icon("warning"), title),
    h("p", answer.error),
    h(
      "div.actions",
      button(t("retry"), () => answer.retry()),
      remedy,
    ),
  );
}

/** Shows an answer if it is current, and otherwise why not. @template T @param {import("../answer.js").Answer<T>} answer @param {(value: T) => Children} view */
export function whenReady(answer, view) {
  if (answer.current) return view(answer.current);
  return answer.status === "failed" ? failed(answer, t("error.failed")) : answer.status === "loading" && waiting(t("working"));
}

/** A table whose first column heads the rows. @param {Children[]} head @param {Children[][]} rows */
export function table(head, rows, className = "") {
  return h(
    "table.table",
    { class: className },
    h(
      "thead",
      h(
        "tr",
        head.map((cell) => h("th", { scope: "col" }, cell)),
      ),
    ),
    h(
      "tbody",
      rows.map(([first, ...rest]) =>
        h(
          "tr",
          h("th", { scope: "row" }, first),
          rest.map((cell) => h("td", cell)),
        ),
      ),
    ),
  );
}

/** @param {Size} size */
export const sizeLabel = (size) => h("span.size", glyph(size), t(`size.${size}`));
