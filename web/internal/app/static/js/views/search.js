// The box that finds the site by name or by coordinates.
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { t, term } from "../i18n.js";
import { boundsOf, goTo, latLng } from "../map/map.js";
import { setSite } from "../scenario.js";
import { region, state, update } from "../state.js";
import { inputOf } from "./controls.js";
import { icon } from "./icons.js";
import { coordinates } from "./wording.js";

/** Reads two numbers in each order that lies in the region, as people write both. @param {string} text @returns {Landmark[]} */
function typedPoints(text) {
  const match = text.trim().match(/^(-?\d+(?:\.\d+)?)[\s,，;]+(-?\d+(?:\.\d+)?)$/);
  if (!match) return [];
  const pair = [Number(match[1]), Number(match[2])];
  return [pair, pair.toReversed()]
    .filter((point) => boundsOf(region.tiles.bounds).contains(latLng(point)))
    .map((point) => ({
      type: "Feature",
      geometry: { type: "Point", coordinates: point },
      properties: { name: coordinates(point), kind: "point" },
    }));
}

const clear = () => update({ search: { text: "", active: 0 } });

/** @param {Landmark} landmark */
function choose({ geometry, properties }) {
  clear();
  goTo(geometry.coordinates);
  setSite(geometry.coordinates, properties.osm_way);
}

/** Keeps an Enter that was pressed before the names came. @param {string} text */
async function chooseWhenFound(text) {
  const first = (await answers.search.settled())?.features[0];
  if (first && text === state.search.text) choose(first);
}

export function searchBox() {
  const { text, active } = state.search;
  const { current, status, error } = answers.search;
  const found = [...typedPoints(text), ...(current?.features ?? [])];
  const open = status !== "idle";

  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    if (event.isComposing) return; // these keys are choosing Chinese characters
    const by = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (by !== undefined && found.length > 0) {
      event.preventDefault();
      update({ search: { text, active: (active + by) % found.length } });
    }
    if (event.key === "Enter" && found[active]) choose(found[active]);
    else if (event.key === "Enter" && status === "loading") chooseWhenFound(text);
    if (event.key === "Escape") clear();
  };
  const options = found.map((landmark, i) =>
    h(
      "li",
      { id: `found-${i}`, role: "option", "aria-selected": i === active, onclick: () => choose(landmark) },
      h("span", landmark.properties.name),
      h("small", term("found", landmark.properties.kind)),
    ),
  );
  const nothing = status === "failed" ? error : t(current ? "search.nothing" : "loading");
  return h(
    "div.search.float",
    icon("search"),
    h("input", {
      role: "combobox",
      autocomplete: "off",
      placeholder: t("search.label"),
      "aria-label": t("search.label"),
      "aria-expanded": open,
      "aria-controls": "found",
      "aria-activedescendant": found[active] && `found-${active}`,
      value: text,
      oninput: (/** @type {Event} */ event) => update({ search: { text: inputOf(event).value, active: 0 } }),
      onkeydown,
    }),
    open && h("ul", { id: "found", role: "listbox" }, options, found.length === 0 && h("li.hint", nothing)),
  );
}
