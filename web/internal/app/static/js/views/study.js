// The parts that the three studies share.
import { h } from "../dom.js";
import { list, minutes, number, t } from "../i18n.js";
import { goTo } from "../map/map.js";
import { sizes, state } from "../state.js";
import { setStudy, studyAnswers } from "../studies.js";
import { openTable, setList } from "../tables.js";
import { button, failed, iconButton, note, section, segments, sizeLabel, table, waiting } from "./controls.js";

/** @import { Children, View } from "../dom.js" */
/** @import { ListName } from "../tables.js" */

const mostListed = 50;

export function sizeChoice() {
  return segments(
    t("size"),
    state.study.size,
    sizes.map((size) => [size, sizeLabel(size)]),
    (size) => setStudy({ size }),
  );
}

/** Says why the study, or a part of it, is missing. */
export function studyStatus() {
  const all = studyAnswers();
  const retry = () => {
    for (const answer of all) answer.retry();
  };
  const broken = all.find(({ status }) => status === "failed");
  if (broken) return failed({ error: broken.error, retry }, t("error.failed"));
  if (all.some(({ status }) => status === "cancelled")) {
    return h("div.cancelled", h("p", t("progress.cancelled")), button(t("progress.again"), retry));
  }
  return !all[0].current && all.some(({ status }) => status === "loading") && waiting(t("working"));
}

/** @param {string[] | null} warnings */
export const caveats = (warnings) => (warnings ?? []).map((text) => note(text));

/** Says how much of the figures above it rests on assumed people, and on roads without terrain. @param {Assumed} assumed */
export function assumptions({ places, population_pct, no_terrain_km, no_terrain_pct }) {
  const lines = [
    places > 0 && t("assumed.people", { pct: population_pct, n: places }),
    no_terrain_km > 0 && t("assumed.terrain", { pct: no_terrain_pct, km: no_terrain_km }),
  ].flatMap((text) => text || []);
  const notes = lines.map((text) => note(text));
  return notes.length > 0 && h("div.assumptions", notes);
}

/** @template T @param {T[]} items @param {(item: T) => View} row */
export function shortList(items, row) {
  const more = items.length - mostListed;
  return [h("ul.list", items.slice(0, mostListed).map(row)), more > 0 && h("p.hint", t("list.more", { n: more }))];
}

/** @param {LonLat} at @param {...Children} children */
export const placeButton = (at, ...children) => h("button.item", { onclick: () => goTo(at) }, ...children);

/** @param {number | null | undefined} value */
export const percent = (value) => (value == null ? "–" : `${number(value, 1)}\u00a0%`);

/** @param {number | null} value */
export const duration = (value) => (value === null ? t("reach.never") : `${minutes(value)} ${t("unit.min")}`);

/** What the weights of the places are called. */
export const weightName = () => t(state.lists.demand ? "lists.demand" : "reach.people");

/**
 * The figures by district. What lies in no district is listed only if there is any.
 * @template {{name: string | null}} T
 * @param {T[] | undefined} districts @param {(district: T) => boolean} isEmpty @param {Children[]} head @param {(district: T) => Children[]} cells
 */
export function districtSection(districts, isEmpty, head, cells) {
  const rows = districts
    ?.filter((district) => district.name !== null || !isEmpty(district))
    .map((district) => [district.name ?? t("districts.none"), ...cells(district)]);
  return rows && section(t("districts.heading"), table(["", ...head], rows, "districts"));
}

/** @param {ListName} name */
function listRow(name) {
  const own = state.lists[name];
  const label = t(`lists.${name}`);
  const source = own ? list([own.file, t(`table.count.${name}`, { n: own.count })]) : t(`lists.usual.${name}`);
  return h(
    "li",
    h(
      "span.item",
      h(
        "span.text",
        h("strong", label),
        h("small", source),
        own?.notes.map((text) => h("small", text)),
      ),
    ),
    button(t("lists.load"), () => openTable(name), { icon: "open", "aria-label": t("lists.loadOne", { label }) }),
    own && iconButton("cross", t("lists.remove", { label }), () => setList(name, undefined)),
  );
}

/** The user's own files that a study can take. @param {...ListName} names */
export function ownLists(...names) {
  const files = names.flatMap((name) => state.lists[name]?.file ?? []);
  const title = files.length > 0 ? t("lists.using", { files: list(files) }) : t("lists.heading");
  return h("details.more.own-lists", h("summary", title), h("ul.list", names.map(listRow)));
}
