// What the coverage tab asks of the server.
import { answers, depots } from "./answers.js";
import { changedBaseline, conditionsOf, conditionsOfProposal } from "./baseline.js";
import { siteInView, state, update } from "./state.js";

/** @param {Partial<typeof state.study>} changes */
export const setStudy = (changes) => update({ study: { ...state.study, ...changes } });

/** Returns the answers that make up the study in view. The first has its figures. */
export function studyAnswers() {
  const { places, areas, formerAreas, readiness, siting, realTunnels } = answers;
  return { reach: [places, areas, formerAreas], tunnels: [readiness], siting: [siting, realTunnels] }[state.study.kind];
}

/** @param {boolean} wanted */
function wantReach(wanted) {
  const { size, minutes, showChange } = state.study;
  const { demand, districts } = state.lists;
  const [conditions, baseline] = [conditionsOf(), wanted ? changedBaseline() : undefined];
  /** @param {string} layer @param {Scenario & {baseline?: Scenario}} body */
  const call = (layer, body) => ({
    path: "v1/coverage",
    query: { size, minutes: [...new Set(minutes)].sort((a, b) => a - b), layer },
    body,
  });
  const lists = { points: demand?.content, districts: districts?.content };
  answers.places.want(wanted && { ...call("places", { ...conditions, baseline }), lists });
  answers.areas.want(wanted && call("areas", conditions));
  answers.formerAreas.want(showChange && baseline && call("areas", baseline));
}

/** @param {boolean} wanted */
function wantReadiness(wanted) {
  const { critical, minor } = state.study;
  const { sites, districts } = state.lists;
  const { rescue } = siteInView();
  const query = { critical, minor: sites ? undefined : minor };
  const lists = { sites: sites?.content, districts: districts?.content };
  answers.readiness.want(wanted && rescue && { path: "v1/readiness", query, body: { ...conditionsOf(), rescue }, lists });
}

/** @type {WeakMap<Tunnels, Place[]>} */
const tunnelPlaces = new WeakMap();

/** Returns the same list for the same answer, as a call knows its lists by identity. @param {Tunnels} tunnels */
function placesOf(tunnels) {
  if (!tunnelPlaces.has(tunnels)) {
    const places = tunnels.features.map(({ geometry, properties: p }) => ({
      id: p.id,
      name: p.description,
      location: geometry.coordinates,
    }));
    tunnelPlaces.set(tunnels, places);
  }
  return tunnelPlaces.get(tunnels);
}

/** @param {boolean} wanted */
function wantSiting(wanted) {
  const { size, objective, add, within, serveTunnels } = state.study;
  const { candidates, demand, districts } = state.lists;
  answers.realTunnels.want(wanted && serveTunnels && { path: "v1/tunnels", query: { minor: false } });
  const tunnels = answers.realTunnels.current;
  const hasDemand = !serveTunnels || !!tunnels?.features.length;
  const query = { size, add: objective === "fewest" ? undefined : add, minutes: within, objective };
  const lists = {
    candidates: candidates?.content,
    demand: tunnels ? placesOf(tunnels) : demand?.content,
    districts: districts?.content,
  };
  answers.siting.want(wanted && hasDemand && { path: "v1/siting", query, body: conditionsOfProposal(), lists });
}

export function refreshStudies() {
  const kind = state.tab === "coverage" && state.study.kind;
  const hasDepots = depots().length > 0;
  wantReach(kind === "reach" && hasDepots);
  wantReadiness(kind === "tunnels" && hasDepots);
  wantSiting(kind === "siting");
}
