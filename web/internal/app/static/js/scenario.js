// Edits of the scenario. Each changes a copy, so that fields the app knows nothing of stay as they are.
import { answers, depots } from "./answers.js";
import { ask } from "./api.js";
import { t } from "./i18n.js";
import { complain, dropTool, region, sizes, state, update } from "./state.js";

const undoSteps = 100;

export const usualRescue = () => ({ demand: { small: 2, medium: 1, large: 1 }, deadline_min: 60 });

/** The field of the last edit: typing on in it is the same step. @type {string | undefined} */
let lastField;

/** @param {(draft: Scenario) => void} change @param {string} [field] */
export function edit(change, field) {
  const draft = copyOf(state.scenario);
  delete draft.reconstruction?.plan; // its number would mean another plan on the new front
  change(draft);
  if (!field || field !== lastField) {
    update({ history: [...state.history, state.scenario].slice(-undoSteps), before: answers.dispatch.current ?? state.before });
  }
  lastField = field;
  update({ scenario: draft });
}

export function finishTyping() {
  lastField = undefined;
  update();
}

/** Sets or, given undefined, removes a field such as "rescue.demand.small". @param {string} path @param {unknown} value */
export function setField(path, value) {
  edit((draft) => {
    const names = path.split(".");
    const parent = names.slice(0, -1).reduce((object, name) => (object[name] ??= {}), Object(draft));
    parent[names[names.length - 1]] = value;
  }, path);
}

export function undo() {
  const scenario = state.history.at(-1);
  lastField = undefined;
  if (scenario) update({ scenario, history: state.history.slice(0, -1), before: undefined });
  dropTool();
}

/** Starts on another scenario, which can be undone too. @param {Scenario} scenario */
export function adopt(scenario, history = [...state.history, state.scenario]) {
  const stage = scenario.reconstruction && !scenario.rescue ? 2 : 1;
  if (stage === 1 && !scenario.rescue) scenario = { ...scenario, rescue: usualRescue() };
  lastField = undefined;
  update({ scenario, stage, tab: stage === 1 ? "rescue" : "reconstruction" });
  update({ history, before: undefined, selection: {}, depot: "" });
  dropTool();
}

/** Reads JSON without rounding a 64-bit seed, where the browser allows. @param {string} text @returns {Scenario} */
export function parseScenario(text) {
  const { rawJSON } = Object(JSON);
  /** @type {(key: string, value: unknown, context?: {source: string}) => unknown} */
  const exact = (key, value, context) =>
    key === "seed" && typeof value === "number" && context && rawJSON ? rawJSON(context.source) : value;
  return JSON.parse(text, exact) ?? {};
}

/** @param {Scenario} scenario */
const copyOf = (scenario) => parseScenario(JSON.stringify(scenario));

/** @param {LonLat} location @param {number | null} [way] pins the site to a tunnel below other roads */
export function setSite(location, way) {
  edit((draft) => Object.assign(draft, { site: location, site_way: way ?? undefined }));
  update({ before: undefined, tool: "inspect", selection: {}, tab: state.stage === 1 ? "rescue" : "reconstruction" });
}

/** @param {number | undefined} plan an index into the front, or none to let the weights choose */
export function pickPlan(plan) {
  const frontHolds = answers.dispatch.current || lastField === "plan"; // else the one on show is about to be replaced
  if (frontHolds) edit((draft) => Object.assign(draft.reconstruction ?? {}, { plan }), "plan");
}

/** @param {Closure} closure */
export function addClosure(closure) {
  edit((draft) => {
    const others = (draft.closures ?? []).filter((other) => !closure.osm_way || other.osm_way !== closure.osm_way);
    draft.closures = [...others, closure];
  });
  update({ selection: {} });
  dropTool();
}

/** @param {RoadProperties} road */
export const closeRoad = ({ name, osm_way }) => addClosure({ name: name ?? undefined, osm_way });

/** @param {LonLat} at */
export async function closeRoadAt(at) {
  try {
    closeRoad(/** @type {Road} */ (await ask({ path: "v1/road", query: { at } })).features[0].properties);
  } catch (error) {
    complain(t("error.close"), error);
  }
}

export function closeArea() {
  const { corners } = state;
  if (corners.length >= 3) addClosure({ geometry: { type: "Polygon", coordinates: [[...corners, corners[0]]] } });
}

/** @param {number} index */
export const reopen = (index) => edit((draft) => draft.closures?.splice(index, 1));

/** Edits the depots, which become the scenario's own. @param {(all: Depot[]) => Depot[]} change @param {string} [field] */
export function editDepots(change, field) {
  edit((draft) => Object.assign(draft, { depots: change(depots()) }), field);
}

/** @param {string} id @param {Partial<Depot>} changes @param {string} [field] */
export function editDepot(id, changes, field) {
  editDepots((all) => all.map((depot) => (depot.id === id ? { ...depot, ...changes } : depot)), field && `${id} ${field}`);
}

/** Adds a depot and opens it for editing. Its fleet is a guess until the user gives one. @param {LonLat} location @param {string | null} [name] */
export function addDepot(location, name) {
  const taken = new Set(depots().map((depot) => depot.id));
  let n = 1;
  while (taken.has(`new-${n}`)) n++;
  const id = `new-${n}`;
  const vehicles = { small: 2, medium: 2, large: 1 };
  editDepots((all) => [{ id, name: name ?? t("depot.new", { n }), location, vehicles, fleet_assumed: true }, ...all]);
  update({ tab: "fleet", depot: id, depotFilter: "", selection: {} });
  dropTool();
}

/** @param {DepotLayer} layer @returns {Depot[]} */
export function depotsOf(layer) {
  return layer.features.map(({ geometry, properties: p }) => ({
    id: p.id,
    name: p.name ?? undefined,
    location: geometry.coordinates,
    vehicles: Object.fromEntries(sizes.map((size) => [size, p[size]])),
    turnout_min: p.turnout_min || undefined,
    fleet_assumed: p.fleet_assumed || undefined,
  }));
}

/** The figures of a size: the scenario's, over the usual ones. @param {Size} size */
export const vehicleOf = (size, scenario = state.scenario) => ({ ...region.info.vehicles[size], ...scenario.vehicles?.[size] });

/** @param {Depot} depot */
export const depotName = (depot) => depot.name || depot.id;

/** @param {Closure} closure */
export function closureName({ name, osm_way, geometry }) {
  if (name) return name;
  return osm_way
    ? t("road.way", { id: String(osm_way) })
    : t(geometry?.type.endsWith("Polygon") ? "closure.area" : "closure.spot");
}
