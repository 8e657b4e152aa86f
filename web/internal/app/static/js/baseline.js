// Before and after: the conditions that are kept to compare with, and the depots taken from a proposal.
import { depots } from "./answers.js";
import { edit, editDepots, newDepot } from "./scenario.js";
import { region, state, update } from "./state.js";

/** The part of a scenario that holds for every job, whatever the emergency. @returns {Scenario} */
export function conditionsOf(scenario = state.scenario) {
  return Object.fromEntries(Object.entries(scenario).filter(([name]) => region.schema.conditions.includes(name)));
}

export const keepBaseline = () => update({ baseline: conditionsOf() });

/** Returns the baseline, once the conditions differ from it. */
export function changedBaseline() {
  return state.baseline && JSON.stringify(state.baseline) !== JSON.stringify(conditionsOf()) ? state.baseline : undefined;
}

export function restoreBaseline() {
  edit((draft) => {
    for (const name of region.schema.conditions) delete Object(draft)[name];
    Object.assign(draft, state.baseline);
  });
}

/** Takes a depot out of service, to see what its loss changes. @param {string} id */
export function tryWithout(id) {
  if (!state.baseline) keepBaseline();
  editDepots((all) => all.map((depot) => (depot.id === id ? { ...depot, available: false } : depot)));
}

/** An id is used again after an undo, and a depot that has moved is no longer the one proposed. @param {Depot} depot */
const markOf = ({ id, location }) => `${id} ${location}`;

/** Returns the depots that were added from the proposal on show. */
export const adoptedDepots = () => depots().filter((depot) => state.adopted.includes(markOf(depot)));

/** @param {LonLat} location @param {string | null} name */
export function adoptProposal(location, name) {
  const depot = newDepot(location, name);
  if (!state.baseline) keepBaseline();
  update({ adopted: [...state.adopted, markOf(depot)] });
  editDepots((all) => [depot, ...all]);
}

/** Returns the conditions less the adopted depots, so that adding one asks the server nothing new. @returns {Scenario} */
export function conditionsOfProposal() {
  const { depots: _, ...others } = conditionsOf();
  const adopted = adoptedDepots();
  const existing = depots().filter((depot) => !adopted.includes(depot));
  const areServers = JSON.stringify(existing) === JSON.stringify(region.depots);
  return { depots: areServers ? undefined : existing, ...others };
}
