import { h } from "../dom.js";

/** Strokes on a grid of 24. */
const paths = {
  check: "m5 12.5 4.5 4.5L19 7.5",
  cross: "M6 6l12 12M18 6 6 18",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  left: "m14.5 6-6 6 6 6",
  right: "m9.5 6 6 6-6 6",
  up: "M12 19V5m-6 6 6-6 6 6",
  portal: "M5 20v-8a7 7 0 0 1 14 0v8M2 20h20",
  siteRoad: "m4 20 3-4m2.5-2.5 4-1.5m2.5-2.5L20 4",
  phone: "M5 4h4l2 5-2.5 1.5a11 11 0 0 0 5 5L15 13l5 2v4l-2 1C10 20 4 14 4 6z",
  stop: "M6 12h12",
  clock: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zm0 4.5V12l3 2",
  warning: "M12 3.5 2.5 20h19zM12 10v4.5m0 2.7v.1",
  collapse: "M12 5.5v8m0 4.5v.1",
  search: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zm5 11.5L20 20",
  inspect: "m5 4 5.5 15.5 2.5-6.5 6.5-2.5z",
  site: "M12 21s7-6 7-11a7 7 0 0 0-14 0c0 5 7 11 7 11zm0-13a2 2 0 1 0 0 4 2 2 0 0 0 0-4z",
  close: "M3 7h18v6H3zm3 6v7m12-7v7M10 7l-3 6m10-6-3 6",
  area: "m4 9 8-5 8 4-2 11-11 1z",
  depot: "M4 20V10l8-6 8 6v10zm5 0v-7h6v7",
  undo: "M8 5 4 9l4 4M4 9h10a5.5 5.5 0 0 1 0 11h-4",
  open: "M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z",
  save: "M4 4h13l3 3v13H4zm4 0v5h7V4M8 20v-6h8v6",
  share: "m9.5 14.5 5-5M11 6.5l1.5-1.5a4.5 4.5 0 0 1 6.5 6.5L17.5 13M13 17.5 11.5 19A4.5 4.5 0 0 1 5 12.5L6.5 11",
  download: "M12 4v11m-5-4 5 5 5-5M4 20h16",
  print: "M7 8V3h10v5M7 17H3V8h18v9h-4M7 13h10v8H7z",
  globe: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18z",
  frame: "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5",
};

/** @typedef {keyof typeof paths} IconName */

/** @type {Record<import("./judgement.js").Status, IconName>} */
export const statusIcons = { on_time: "check", at_risk: "clock", late: "clock", shortfall: "warning", no_road: "cross" };

/** @param {IconName} name */
export const icon = (name) => h("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": true }, h("path", { d: paths[name] }));

const shapes = { small: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9z", medium: "M2 2h10v10H2z", large: "M7 0l7 7-7 7-7-7z" };

/** A size's colour, in a shape of its own for those who cannot see the colour. @param {Size} size */
export const glyph = (size) =>
  h(`svg.glyph.${size}`, { viewBox: "0 0 14 14", "aria-hidden": true }, h("path", { d: shapes[size] }));
