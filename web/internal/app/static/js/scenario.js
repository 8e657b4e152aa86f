// Edits of the scenario. Each changes a copy, so that fields the app knows nothing of stay as they are.
import { answers, depots } from "./answers.js";
import { plainClosures } from "./closing.js";
import { t } from "./i18n.js";
import { dropTool, region, siteInView, sitesOf, sizes, state, update } from "./state.js";

const undoSteps = 100;

export const usualRescue = () => ({ demand: { small: 2, medium: 1, large: 1 }, deadline_min: 60 });

/** The field of the last edit: typing on in it is the same step. @type {string | undefined} */
let lastField;

/** @param {(draft: Scenario) => void} change @param {string} [field] */
export function edit(change, field) {
  const draft = copyOf(state.scenario);
  for (const site of sitesOf(draft)) delete site.reconstruction?.plan; // its number would mean another plan on the new front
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
  const [first] = sitesOf(scenario);
  const stage = first.reconstruction && !first.rescue ? 2 : 1;
  if (first === scenario && stage === 1 && !first.rescue) scenario = { ...scenario, rescue: usualRescue() };
  if (scenario.closures) scenario = { ...scenario, closures: plainClosures(scenario.closures) };
  lastField = undefined;
  update({ scenario, stage, tab: stage === 1 ? "rescue" : "reconstruction" });
  update({ history, before: undefined, selection: {}, depot: "", incident: undefined });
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

/** @param {number | undefined} plan an index into the front, or none to let the weights choose */
export function pickPlan(plan) {
  const frontHolds = answers.dispatch.current || lastField === "plan"; // else the one on show is about to be replaced
  if (!frontHolds) return;
  const index = sitesOf().indexOf(siteInView());
  const earlier = sitesOf()
    .slice(0, index)
    .map((site) => site.reconstruction?.plan); // their fronts do not depend on this choice
  edit((draft) => {
    for (const [i, picked] of [...earlier, plan].entries())
      Object.assign(sitesOf(draft)[i].reconstruction ?? {}, { plan: picked });
  }, "plan");
}

/** Edits the depots, which become the scenario's own. @param {(all: Depot[]) => Depot[]} change @param {string} [field] */
export function editDepots(change, field) {
  edit((draft) => Object.assign(draft, { depots: change(depots()) }), field);
}

/** @param {string} id @param {Partial<Depot>} changes @param {string} [field] */
export function editDepot(id, changes, field) {
  editDepots((all) => all.map((depot) => (depot.id === id ? { ...depot, ...changes } : depot)), field && `${id} ${field}`);
}

/** Removes a depot, and its vehicles under way. @param {string} id */
export function removeDepot(id) {
  edit((draft) => {
    draft.depots = depots().filter((depot) => depot.id !== id);
    draft.sent = draft.sent?.filter(({ depot }) => depot !== id);
  });
}

/** Returns a depot with a free id. Its fleet is a guess until the user gives one. @param {LonLat} location @param {string | null} [name] @returns {Depot} */
export function newDepot(location, name) {
  const taken = new Set(depots().map((depot) => depot.id));
  let n = 1;
  while (taken.has(`new-${n}`)) n++;
  const id = `new-${n}`;
  const vehicles = { small: 2, medium: 2, large: 1 };
  return { id, name: name ?? t("depot.new", { n }), location, vehicles, fleet_assumed: true };
}

/** Adds a depot and opens it for editing. @param {LonLat} location */
export function addDepot(location) {
  const depot = newDepot(location);
  editDepots((all) => [depot, ...all]);
  update({ tab: "fleet", depot: depot.id, depotFilter: "", selection: {} });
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
    phone: p.phone ?? undefined,
    available: p.available === false ? false : undefined,
  }));
}

/** The figures of a size: the scenario's, over the usual ones. @param {Size} size */
export const vehicleOf = (size, scenario = state.scenario) => ({ ...region.info.vehicles[size], ...scenario.vehicles?.[size] });

/** @param {{id: string, name?: string | null}} depot */
export const depotName = ({ id, name }) => name || region.labels.get(id) || id;
