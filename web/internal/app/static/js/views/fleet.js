// The fleet tab: the depots, and the figures of the three sizes.
import { depots } from "../answers.js";
import { h } from "../dom.js";
import { number, t } from "../i18n.js";
import { latLng, map } from "../map/map.js";
import { depotName, edit, editDepot, removeDepot, setField, vehicleOf } from "../scenario.js";
import { sizes, state, update } from "../state.js";
import { openTable } from "../tables.js";
import {
  button,
  checkbox,
  counter,
  inputOf,
  numberField,
  numberInput,
  section,
  sizeLabel,
  table,
  textField,
} from "./controls.js";
import { glyph } from "./icons.js";

const mostListed = 30;

/** The server's ranges. */
const figures = /** @type {const} */ ([
  ["length_m", 1, 100],
  ["width_m", 0.5, 15],
  ["height_m", 0.5, 15],
  ["weight_t", 0.1, 1000],
  ["axle_t", 0.05, 100],
  ["power_kw", 5, 5000],
  ["top_speed_kmh", 5, 200],
  ["capacity_m3", 0, 10_000],
  ["cost_per_km", 0, 1_000_000],
]);

/** @param {Depot} depot */
function depotForm(depot) {
  const { id, location, vehicles } = depot;
  /** @param {number} axis @param {number} max */
  const coordinate = (axis, max) =>
    numberField({
      label: t(axis === 0 ? "depot.lon" : "depot.lat"),
      value: location[axis],
      min: -max,
      max,
      set: (n) => editDepot(id, { location: location.with(axis, n ?? 0) }, "location"),
    });
  const counters = sizes.map((size) =>
    counter(size, vehicles?.[size], (n) =>
      editDepot(id, { vehicles: { ...vehicles, [size]: n }, fleet_assumed: undefined }, size),
    ),
  );
  const turnout = numberField({
    label: t("depot.turnout"),
    value: depot.turnout_min ?? 0,
    max: 10_080,
    set: (n) => editDepot(id, { turnout_min: n }, "turnout"),
  });
  return h(
    "div.depot-form",
    h(
      "div.fields",
      textField(t("depot.name"), depot.name, (name) => editDepot(id, { name }, "name")),
      textField(t("depot.phone"), depot.phone, (phone) => editDepot(id, { phone }, "phone"), "tel"),
    ),
    h("div.fields", counters),
    h("div.fields", coordinate(0, 180), coordinate(1, 90), turnout),
    checkbox(t("calls.silentHeading"), depot.available === false, (silent) =>
      editDepot(id, { available: silent ? false : undefined }),
    ),
    h(
      "div.actions",
      depot.fleet_assumed && button(t("depot.confirm"), () => editDepot(id, { fleet_assumed: undefined }), { icon: "check" }),
      button(t("depot.remove"), () => removeDepot(id), { icon: "cross" }),
    ),
  );
}

/** @param {Depot} depot */
function depotRow(depot) {
  const open = depot.id === state.depot;
  const onclick = () => {
    update({ depot: open ? "" : depot.id });
    if (!open) map.panInside(latLng(depot.location), { padding: [90, 90] });
  };
  const counts = sizes.map((size) =>
    h("span.count", { title: t(`size.${size}`) }, glyph(size), number(depot.vehicles?.[size] ?? 0)),
  );
  const doubts = [depot.available === false && t("calls.silentHeading"), depot.fleet_assumed && t("depot.assumed")];
  const name = h(
    "span.text",
    h("strong", depotName(depot)),
    depot.phone && h("small", depot.phone),
    doubts.map((text) => text && h("small.assumed", text)),
  );
  return h("li", { key: depot.id }, h("button.item", { "aria-expanded": open, onclick }, name, counts), open && depotForm(depot));
}

function depotList() {
  const filter = state.depotFilter.trim().toLowerCase();
  const matching = depots().filter((depot) => `${depot.id} ${depotName(depot)}`.toLowerCase().includes(filter));
  const listed = matching.slice(0, mostListed);
  const edited = depots().find((depot) => depot.id === state.depot);
  if (edited && !listed.includes(edited)) listed.unshift(edited);
  const oninput = (/** @type {Event} */ event) => update({ depotFilter: inputOf(event).value, depot: "" });
  const label = t("depots.filter");
  return section(
    t("depots.heading", { n: depots().length }),
    h(
      "div.actions",
      button(t("tool.depot"), () => update({ tool: "depot", corners: [] }), { icon: "plus" }),
      button(t("depots.load"), () => openTable("depots"), { icon: "open" }),
    ),
    depots().length > 12 &&
      h("input", { type: "search", placeholder: label, "aria-label": label, value: state.depotFilter, oninput }),
    h("ul.list.depots", listed.map(depotRow)),
    matching.length > listed.length && h("p.hint", t("list.more", { n: matching.length - listed.length })),
    h("p.hint", t("depots.hint")),
  );
}

function vehicleTable() {
  const rows = figures.map(([name, min, max]) => [
    t(`vehicle.${name}`),
    ...sizes.map((size) =>
      numberInput({
        label: `${t(`size.${size}`)}: ${t(`vehicle.${name}`)}`,
        value: vehicleOf(size)[name],
        min,
        max,
        set: (n) => setField(`vehicles.${size}.${name}`, n),
      }),
    ),
  ]);
  return section(
    t("vehicle.heading"),
    table(["", ...sizes.map((size) => [sizeLabel(size), h("small", t(`example.${size}`))])], rows, "vehicles"),
    button(t("vehicle.reset"), () => edit((draft) => delete draft.vehicles), { disabled: !state.scenario.vehicles }),
  );
}

export const fleetTab = () => [depotList(), vehicleTable()];
