// Height and speed along a route.
import { h } from "../dom.js";
import { number, t } from "../i18n.js";
import { axis } from "./scale.js";

const [width, height] = [300, 112];
const plot = { left: 36, right: width - 10, top: 20, bottom: height - 17 };

/** Splits a series where its values are unknown. @param {number[]} km @param {(number | null)[]} values */
function knownRuns(km, values) {
  /** @type {[number, number][][]} */
  const runs = [[]];
  values.forEach((value, i) => {
    if (value === null) runs.push([]);
    else runs[runs.length - 1].push([km[i], value]);
  });
  return runs.filter((run) => run.length > 1);
}

/** @param {string} title @param {number[]} km @param {(number | null)[]} values @param {string} className @param {number[]} include values that the axis must span */
function chart(title, km, values, className, include) {
  const runs = knownRuns(km, values);
  if (runs.length === 0) return h("p.hint", t("route.noHeights"));
  const lengthKm = km[km.length - 1] || 1;
  const x = (/** @type {number} */ at) => plot.left + ((plot.right - plot.left) * at) / lengthKm;
  const along = axis([0, lengthKm], 0, 1, 5);
  const y = axis([...include, ...runs.flat().map(([, value]) => value)], plot.bottom, plot.top, 3);
  return h(
    "svg.chart.profile",
    { class: className, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": title },
    h("text.title", { x: 0, y: 10 }, title),
    h("text.end", { x: plot.right, y: 10 }, t("route.along")),
    y.ticks.map((tick) => [
      h("line.grid", { x1: plot.left, x2: plot.right, y1: y.at(tick), y2: y.at(tick) }),
      h("text.end", { x: plot.left - 5, y: y.at(tick) + 4 }, number(tick, y.decimals)),
    ]),
    along.ticks.map((tick) => tick <= lengthKm && h("text.middle", { x: x(tick), y: height - 3 }, number(tick, along.decimals))),
    runs.map((run) => {
      const points = run.map(([at, value]) => `${x(at).toFixed(1)},${y.at(value).toFixed(1)}`).join(" ");
      const floor = `${x(run[run.length - 1][0])},${plot.bottom} ${x(run[0][0])},${plot.bottom}`;
      return [h("polygon", { points: `${points} ${floor}` }), h("polyline", { points })];
    }),
  );
}

/** @param {Profile} profile @param {Size} size */
export function profiles({ km, height_m, speed_kmh }, size) {
  return h(
    "div.profiles",
    chart(t("route.height"), km, height_m, "height", []),
    chart(t("route.speed"), km, speed_kmh, size, [0]),
  );
}
