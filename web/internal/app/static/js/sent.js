// The vehicles that have left their depots.
import { edit } from "./scenario.js";
import { dropTool, update } from "./state.js";

/** Keeps some trips' vehicles with their site in every later plan. @param {Trip[]} trips */
export function markGone(trips) {
  const gone = trips.map(({ depot, size, vehicles, incident }) => ({ depot, size, vehicles, incident: incident ?? undefined }));
  edit((draft) => Object.assign(draft, { sent: [...(draft.sent ?? []), ...gone] }));
  update({ before: undefined, selection: {} });
}

/** @param {number} index @param {LonLat} location */
export function moveSent(index, location) {
  edit((draft) => Object.assign(draft.sent?.[index] ?? {}, { location }));
  update({ before: undefined });
  dropTool();
}

/** Puts vehicles back into their depot's stock. @param {number} index */
export function callBack(index) {
  edit((draft) => draft.sent?.splice(index, 1));
  dropTool();
}
