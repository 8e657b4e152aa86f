/**
 * Returns an axis that spans some values in round steps.
 * @param {number[]} values @param {number} from the position of its low end @param {number} to that of its high end
 */
export function axis(values, from, to, steps = 4) {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const rough = (most - least || Math.abs(most) / 10 || 1) / steps;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  const count = Math.max(Math.ceil(most / step) - first, 1);
  return {
    ticks: Array.from({ length: count + 1 }, (_, i) => (first + i) * step),
    decimals: Math.max(-Math.floor(Math.log10(step)), 0),
    at: (/** @type {number} */ value) => from + ((to - from) * (value / step - first)) / count,
  };
}
