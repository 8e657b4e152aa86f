// All that the user has chosen. The page and the requests are derived from it.

/** @typedef {"rescue" | "reconstruction" | "roads" | "fleet" | "coverage"} Tab */
/** @typedef {"inspect" | "site" | "close" | "area" | "depot" | "another" | "siteRoad" | "sent"} Tool */
/**
 * @typedef {object} Selection
 * @property {string} [route]
 * @property {RoadQuery} [near] the road under a route that was clicked
 * @property {RoadQuery} [road]
 * @property {string} [obstacle]
 * @property {Landmark} [found] a result of the search
 */

/** @type {Size[]} */
export const sizes = ["small", "medium", "large"];

/** What the server said of its region, filled in before anything is drawn. */
export const region =
  /** @type {{info: Info, schema: Schema, depots: Depot[], labels: Map<string, string>, tiles: TileJson}} */ ({
    labels: new Map(),
  });

export const state = {
  /** Replaced and never changed, so that it can be compared and undone. @type {Scenario} */
  scenario: {},
  /** @type {Scenario[]} */
  history: [],
  /** The plan before the last edit. @type {Dispatch | undefined} */
  before: undefined,

  /** @type {Tab} */
  tab: "rescue",
  /** The id of the site that the panel is about, if there are several. @type {string | undefined} */
  incident: undefined,
  /** The stage whose routes are on the map. */
  stage: 1,
  /** @type {Tool} */
  tool: "inspect",
  /** The corners of the area or the way in that is being drawn. @type {LonLat[]} */
  corners: [],
  /** How much a click on a road closes. */
  closing: { whole: false, bothSides: true },
  /** Which entry of the scenario's "sent" the tool of that name moves. */
  moving: 0,
  /** @type {Selection} */
  selection: {},
  /** The id of the depot being edited. */
  depot: "",
  depotFilter: "",
  search: { text: "", active: 0 },
  study: {
    /** @type {"reach" | "tunnels" | "siting"} */
    kind: "reach",
    /** @type {Size} */
    size: "small",
    minutes: [10, 20, 30],
    /** With a baseline, the map shows the change in place of the bands. */
    showChange: true,
    critical: false,
    minor: false,
    serveTunnels: false,
    objective: "coverage",
    add: 2,
    within: 10,
  },
  /** The conditions that the coverage is compared with. @type {Scenario | undefined} */
  baseline: undefined,
  /** Marks the depots that were added from the proposal on show. @type {string[]} */
  adopted: [],
  /** The user's own files for the studies. @type {Partial<Record<"sites" | "candidates" | "demand" | "districts", OwnList>>} */
  lists: {},
  /** The file that is being loaded. @type {import("./tables.js").TableStep | undefined} */
  table: undefined,
  onlineMap: false,
  /** @type {{text: string, failed?: boolean, link?: string} | undefined} */
  message: undefined,
};

/** Returns the sites, the most urgent first. A scenario with no incidents is its own one site. @returns {Incident[]} */
export const sitesOf = (scenario = state.scenario) => (scenario.incidents?.length ? scenario.incidents : [scenario]);

export const siteInView = (scenario = state.scenario) =>
  sitesOf(scenario).find(({ id }) => id === state.incident) ?? sitesOf(scenario)[0];

/** @type {(() => void)[]} */
const listeners = [];
let pending = false;

/** Changes the state, and redraws before anything is painted. @param {Partial<typeof state>} [changes] */
export function update(changes) {
  Object.assign(state, changes);
  if (pending) return;
  pending = true;
  queueMicrotask(() => {
    pending = false;
    for (const listener of listeners) listener();
  });
}

/** Runs a function now and after every update. @param {() => void} listener */
export function onUpdate(listener) {
  listeners.push(listener);
  listener();
}

/** Runs a function now and whenever one of its inputs is another value. @param {() => unknown[]} inputs @param {() => void} draw */
export function watch(inputs, draw) {
  /** @type {unknown[] | undefined} */
  let last;
  onUpdate(() => {
    const now = inputs();
    if (last && now.every((value, i) => value === last?.[i])) return;
    last = now;
    draw();
  });
}

/** Goes back to the tool that fits: until there is a site, a click sets it. */
export function dropTool() {
  update({
    tool: siteInView().site || state.tab === "coverage" ? "inspect" : "site",
    corners: [],
    closing: { ...state.closing, bothSides: true },
  });
}

/** Shows a message for a few seconds. @param {string} text */
export function tell(text) {
  const message = { text };
  update({ message });
  setTimeout(() => state.message === message && update({ message: undefined }), 6000);
}

/** Shows a failure until it is dismissed. @param {string} what @param {unknown} error */
export function complain(what, error) {
  update({ message: { text: `${what} ${error instanceof Error ? error.message : error}`, failed: true } });
}

/** Storage that a browser may refuse, which then costs only the memory of a choice. */
export const remembered = {
  /** @param {"localStorage" | "sessionStorage"} store @param {string} name */
  get(store, name) {
    try {
      return window[store].getItem(`rescueroute.${name}`);
    } catch {
      return null;
    }
  },
  /** @param {"localStorage" | "sessionStorage"} store @param {string} name @param {string} value */
  set(store, name, value) {
    try {
      window[store].setItem(`rescueroute.${name}`, value);
    } catch {}
  },
};
