// All that the user has chosen. The page and the requests are derived from it.

/** @typedef {"rescue" | "reconstruction" | "roads" | "fleet" | "coverage"} Tab */
/** @typedef {"inspect" | "site" | "close" | "area" | "depot"} Tool */
/** @typedef {{route?: string, near?: LonLat, road?: LonLat, obstacle?: string}} Selection near is the road under a route that was clicked */

/** @type {Size[]} */
export const sizes = ["small", "medium", "large"];

/** What the server said of its region, filled in before anything is drawn. */
export const region = /** @type {{info: Info, schema: Schema, depots: Depot[], tiles: TileJson}} */ ({});

export const state = {
  /** Replaced and never changed, so that it can be compared and undone. @type {Scenario} */
  scenario: {},
  /** @type {Scenario[]} */
  history: [],
  /** The plan before the last edit. @type {Dispatch | undefined} */
  before: undefined,

  /** @type {Tab} */
  tab: "rescue",
  /** The stage whose routes are on the map. */
  stage: 1,
  /** @type {Tool} */
  tool: "inspect",
  /** The corners of the area being drawn. @type {LonLat[]} */
  corners: [],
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
    critical: false,
    objective: "coverage",
    add: 2,
    within: 10,
  },
  onlineMap: false,
  /** @type {{text: string, failed?: boolean, link?: string} | undefined} */
  message: undefined,
};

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
  update({ tool: state.scenario.site || state.tab === "coverage" ? "inspect" : "site", corners: [] });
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
