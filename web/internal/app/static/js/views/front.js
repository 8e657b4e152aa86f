// The stage 2 front: each plan is a point by cost and time, larger and darker with more surplus.
import { h } from "../dom.js";
import { number, t } from "../i18n.js";
import { pickPlan } from "../scenario.js";
import { siteInView } from "../state.js";
import { figure, iconButton, section, segments } from "./controls.js";
import { axis } from "./scale.js";

const [width, height] = [400, 196];
const plot = { left: 40, right: width - 22, top: 24, bottom: height - 34 };

/** @param {number} x @param {number} y @param {number} share of the range of the surplus @param {import("../dom.js").Attributes} [attributes] */
function dot(x, y, share, attributes) {
  return h("circle.plan", { cx: x, cy: y, r: 3.2 + 2.6 * share, fill: `hsl(172 55% ${78 - 56 * share}%)`, ...attributes });
}

/** @param {FrontPlan} plan */
const describe = (plan) =>
  t("front.plan", { min: number(plan.mean_time_min, 2), cost: number(plan.cost), surplus: number(-plan.unmet_m3) });

/** @param {FrontPlan[]} plans @param {number} chosen @param {(by: number) => void} step */
function chart(plans, chosen, step) {
  const x = axis(
    plans.map((plan) => plan.cost),
    plot.left,
    plot.right,
  );
  const y = axis(
    plans.map((plan) => plan.mean_time_min),
    plot.bottom,
    plot.top,
  );
  const surpluses = plans.map((plan) => -plan.unmet_m3).sort((a, b) => a - b);
  const [least, most] = [surpluses[0], surpluses[surpluses.length - 1]];
  const points = plans.map((plan) => ({ x: x.at(plan.cost), y: y.at(plan.mean_time_min) }));

  /** The nearest plan is meant, since points are smaller than a finger. @param {MouseEvent} event */
  const onclick = (event) => {
    const toChart = /** @type {SVGSVGElement} */ (event.currentTarget).getScreenCTM()?.inverse();
    const click = new DOMPoint(event.clientX, event.clientY).matrixTransform(toChart);
    const distances = points.map((point) => Math.hypot(point.x - click.x, point.y - click.y));
    pickPlan(distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0));
  };
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    const by = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    step(by);
  };
  const slider = {
    role: "slider",
    tabindex: 0,
    "aria-label": t("front.heading"),
    "aria-valuemin": 0,
    "aria-valuemax": plans.length - 1,
  };
  return h(
    "svg.chart.front",
    {
      viewBox: `0 0 ${width} ${height}`,
      ...slider,
      "aria-valuenow": chosen,
      "aria-valuetext": describe(plans[chosen]),
      onclick,
      onkeydown,
    },
    y.ticks.map((tick) => [
      h("line.grid", { x1: plot.left, x2: plot.right, y1: y.at(tick), y2: y.at(tick) }),
      h("text.end", { x: plot.left - 7, y: y.at(tick) + 4 }, number(tick, y.decimals)),
    ]),
    x.ticks.map((tick) => h("text.middle", { x: x.at(tick), y: plot.bottom + 15 }, number(tick, x.decimals))),
    h("text.title", { x: 0, y: 11 }, t("front.timeAxis")),
    h("text.title.middle", { x: (plot.left + plot.right) / 2, y: height - 3 }, t("front.cost")),
    h("text.title.end", { x: width - 112, y: 11 }, t("front.surplusAxis")),
    h("text.end", { x: width - 76, y: 11 }, number(least)),
    [0, 0.5, 1].map((share) => dot(width - 68 + 26 * share, 7, share, { class: "key" })),
    h("text", { x: width - 32, y: 11 }, number(most)),
    h(
      "g",
      plans.map((plan, i) => dot(points[i].x, points[i].y, (-plan.unmet_m3 - least) / (most - least || 1))),
    ),
    h("circle.picked", { cx: points[chosen].x, cy: points[chosen].y, r: 9.5 }),
  );
}

/** @param {ReconstructionPlan | undefined} stage */
export function front(stage) {
  if (!stage?.front.length) return undefined;
  const plans = stage.front;
  const picked = siteInView().reconstruction?.plan ?? undefined;
  const chosen = picked !== undefined && plans[picked] ? picked : stage.chosen;
  /** @param {(plan: FrontPlan) => number} measure */
  const ranked = (measure) => [...plans.keys()].sort((a, b) => measure(plans[a]) - measure(plans[b]));
  const byCost = ranked((plan) => plan.cost);
  /** @param {number} by */
  const step = (by) => pickPlan(byCost[byCost.indexOf(chosen) + by] ?? chosen);
  /** @type {[number | undefined, string][]} */
  const presets = [
    [undefined, t("front.balanced")],
    [ranked((plan) => plan.mean_time_min)[0], t("front.fastest")],
    [byCost[0], t("front.cheapest")],
    [ranked((plan) => plan.unmet_m3)[0], t("front.fullest")],
  ];
  const { mean_time_min, cost, unmet_m3 } = plans[chosen];
  return section(
    t("front.heading"),
    plans.length > 1 && [segments(t("front.heading"), picked, presets, pickPlan), chart(plans, chosen, step)],
    h(
      "div.picked-plan",
      iconButton("left", t("front.cheaper"), () => step(-1), { disabled: plans.length < 2 }),
      h(
        "dl.figures",
        figure(t("front.time"), number(mean_time_min, 2), t("unit.min")),
        figure(t("front.cost"), number(cost)),
        figure(t(unmet_m3 > 0 ? "front.unmet" : "front.surplus"), number(Math.abs(unmet_m3)), "m³"),
      ),
      iconButton("right", t("front.dearer"), () => step(1), { disabled: plans.length < 2 }),
    ),
    h("p.hint", t(stage.exact ? "front.exact" : "front.inexact", { n: plans.length, all: stage.front_size })),
  );
}
