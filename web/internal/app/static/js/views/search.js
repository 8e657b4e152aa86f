// The box that finds tunnels, places, roads, kilometre posts and coordinates.
import { answers } from "../answers.js";
import { h } from "../dom.js";
import { t, term } from "../i18n.js";
import { frame, goTo } from "../map/map.js";
import { addSite, setSite } from "../sites.js";
import { state, update } from "../state.js";
import { inputOf } from "./controls.js";
import { icon } from "./icons.js";

/** Says what a result is, and tells it from others of its name. @param {Landmark} landmark */
export function landmarkFacts({ properties: { name, kind, ref, near } }) {
  const facts = [term("found", kind), ref && !name.includes(ref) && ref, near && t("found.near", { place: near })];
  return facts.filter(Boolean).join(" · ");
}

const clear = () => update({ search: { text: "", active: 0 } });

/** @param {Landmark} landmark */
function show({ geometry, properties }) {
  const [west, south, east, north] = properties.bbox.split(",").map(Number);
  if (properties.kind === "road")
    frame([
      [west, south],
      [east, north],
    ]);
  else goTo(geometry.coordinates);
}

/** Shows a result. Only a tunnel becomes a site at once, and only while the map is asking for one. @param {Landmark} landmark */
function choose(landmark) {
  const { kind, osm_way } = landmark.properties;
  const place = { site: setSite, another: addSite }[String(state.tool)];
  clear();
  if (kind === "tunnel" && place) place(landmark.geometry.coordinates, osm_way);
  else update({ selection: { found: landmark } });
  queueMicrotask(() => show(landmark)); // once its card is up
}

/** Keeps an Enter that was pressed before the names came. @param {string} text */
async function chooseWhenFound(text) {
  const first = (await answers.search.settled())?.features[0];
  if (first && text === state.search.text) choose(first);
}

export function searchBox() {
  const { text, active } = state.search;
  const { current, status, error } = answers.search;
  const found = current?.features ?? [];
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
      h("small", landmarkFacts(landmark)),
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
