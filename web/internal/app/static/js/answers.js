// What the state asks of the server.
import { Answer } from "./api.js";
import { region, siteInView, state } from "./state.js";

export const answers = {
  /** @type {Answer<Dispatch>} */
  dispatch: new Answer(),
  /** For what an old region file lacks, in the app's language. @type {Answer<Info>} */
  info: new Answer(),
  /** For what the server calls its unnamed stations, in the app's language. @type {Answer<DepotLayer>} */
  stations: new Answer(),
  /** @type {Answer<Road>} */
  road: new Answer(),
  /** @type {Answer<{features: Landmark[]}>} */
  search: new Answer(),
  /** @type {Answer<Tunnels>} */
  tunnels: new Answer(),
  /** @type {Answer<CoverageAreas>} */
  areas: new Answer(),
  /** @type {Answer<CoveragePlaces>} */
  places: new Answer(),
  /** @type {Answer<Readiness>} */
  readiness: new Answer(),
  /** @type {Answer<Siting>} */
  siting: new Answer(),
};

/** The depots in force: the scenario's, or else the server's. */
export const depots = () => state.scenario.depots ?? region.depots;

/** The part of a scenario that holds for every job, whatever the emergency. @param {Scenario} scenario @returns {Scenario} */
function conditionsOf(scenario) {
  return Object.fromEntries(Object.entries(scenario).filter(([name]) => region.schema.conditions.includes(name)));
}

/** Starts the requests that the state calls for, and cancels the others. */
export function refresh() {
  const { scenario, selection, study, search } = state;
  const { site, rescue } = siteInView();
  const conditions = conditionsOf(scenario);
  const { size } = study;
  const hasDepots = depots().length > 0;
  const kind = state.tab === "coverage" && study.kind;

  answers.dispatch.want(site && hasDepots && { path: "v1/dispatch", query: { details: true }, body: scenario });
  answers.info.want(!!region.info.outdated && { path: "v1/info" });
  answers.stations.want(region.depots.some(({ name }) => !name) && { path: "v1/depots" });
  answers.tunnels.want(!site && { path: "v1/tunnels" });
  answers.road.want(selection.road && { path: "v1/road", query: selection.road, body: conditions });
  answers.search.want(search.text.trim() !== "" && { path: "v1/search", query: { q: search.text } });
  for (const layer of /** @type {const} */ (["areas", "places"])) {
    const query = { size, minutes: [...new Set(study.minutes)].sort((a, b) => a - b), layer };
    answers[layer].want(kind === "reach" && hasDepots && { path: "v1/coverage", query, body: conditions });
  }
  answers.readiness.want(
    kind === "tunnels" &&
      hasDepots &&
      rescue && { path: "v1/readiness", query: { critical: study.critical }, body: { ...conditions, rescue } },
  );
  const add = study.objective === "fewest" ? undefined : study.add;
  const query = { size, add, minutes: study.within, objective: study.objective };
  answers.siting.want(kind === "siting" && { path: "v1/siting", query, body: conditions });
}

/** The result that the open tab is about. */
export function answerInView() {
  if (state.tab !== "coverage") return answers.dispatch;
  return { reach: answers.areas, tunnels: answers.readiness, siting: answers.siting }[state.study.kind];
}
