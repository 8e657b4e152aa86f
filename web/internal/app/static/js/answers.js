// What the state asks of the server.
import { Answer } from "./answer.js";
import { conditionsOf } from "./baseline.js";
import { region, siteInView, state } from "./state.js";
import { refreshStudies, studyAnswers } from "./studies.js";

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
  /** Those of the baseline. @type {Answer<CoverageAreas>} */
  formerAreas: new Answer(),
  /** For new depots to serve. @type {Answer<Tunnels>} */
  realTunnels: new Answer(),
  /** @type {Answer<CoveragePlaces>} */
  places: new Answer(),
  /** @type {Answer<Readiness>} */
  readiness: new Answer(),
  /** @type {Answer<Siting>} */
  siting: new Answer(),
};

/** The depots in force: the scenario's, or else the server's. */
export const depots = () => state.scenario.depots ?? region.depots;

/** Starts the requests that the state calls for, and cancels the others. */
export function refresh() {
  const { scenario, selection, search } = state;
  const { site } = siteInView();
  const hasDepots = depots().length > 0;

  answers.dispatch.want(site && hasDepots && { path: "v1/dispatch", query: { details: true }, body: scenario });
  answers.info.want(!!region.info.outdated && { path: "v1/info" });
  answers.stations.want(region.depots.some(({ name }) => !name) && { path: "v1/depots" });
  answers.tunnels.want(!site && { path: "v1/tunnels" });
  answers.road.want(selection.road && { path: "v1/road", query: selection.road, body: conditionsOf() });
  answers.search.want(search.text.trim() !== "" && { path: "v1/search", query: { q: search.text } });
  refreshStudies();
}

/** The result that the open tab is about. */
export const answerInView = () => (state.tab === "coverage" ? studyAnswers()[0] : answers.dispatch);
