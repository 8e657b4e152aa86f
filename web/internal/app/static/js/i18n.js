import en from "./lang/en.js";
import zh from "./lang/zh.js";
import { remembered, update } from "./state.js";

/** @typedef {keyof typeof en} Key */

const preferred = remembered.get("localStorage", "language") ?? navigator.language;

export let language = preferred.startsWith("zh") ? "zh-Hans" : "en";

export function switchLanguage() {
  language = language === "en" ? "zh-Hans" : "en";
  remembered.set("localStorage", "language", language);
  update({ message: undefined });
}

/**
 * Returns a text in the user's language. In it {n} is a value, and {n|depot|depots} a word that agrees with one.
 * @param {Key} key @param {Record<string, string | number>} [values]
 */
export function t(key, values = {}) {
  return (language === "en" ? en : zh)[key].replace(/\{(\w+)(?:\|(.*?)\|(.*?))?\}/g, (_, name, one, many) => {
    const value = values[name];
    if (one !== undefined) return value === 1 ? one : many;
    return typeof value === "number" ? number(value, Number.isInteger(value) ? 0 : 1) : value;
  });
}

/** Translates a word of the server's, or returns it if it is new. @param {string} group @param {string} word */
export function term(group, word) {
  const key = `${group}.${word}`;
  return key in en ? t(/** @type {Key} */ (key)) : word;
}

/** @type {Intl.NumberFormat[]} */
const formats = [];

/** Both languages write numbers alike. @param {number | null | undefined} value */
export function number(value, decimals = 0) {
  formats[decimals] ??= new Intl.NumberFormat("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return value == null ? "–" : formats[decimals].format(value + 0).replace("-", "−");
}

/** @param {number} value */
export const signed = (value, decimals = 0) => (value > 0 ? "+" : "") + number(value, decimals);

/** Rounds up to a tenth, so that a late arrival never reads as the deadline itself. @param {number | null} value */
export const minutes = (value) => number(value === null ? null : Math.max(Math.ceil(value * 10 - 1e-6), 0) / 10, 1);

/** @param {string[]} items */
export const list = (items) => items.join(t("comma"));
