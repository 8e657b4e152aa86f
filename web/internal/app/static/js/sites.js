// The collapse sites: a scenario has one at its top, or several under "incidents".
import { edit, setField, usualRescue } from "./scenario.js";
import { dropTool, siteInView, sitesOf, state, update } from "./state.js";

/** @param {(site: Incident) => void} change */
export const editSite = (change) => edit((draft) => change(siteInView(draft)));

/** Sets a field, such as "rescue.deadline_min", of the site in view. @param {string} path @param {unknown} value */
export function setSiteField(path, value) {
  const index = state.scenario.incidents?.indexOf(siteInView()) ?? -1;
  setField(index < 0 ? path : `incidents.${index}.${path}`, value);
}

/** Turns to a site's plan. @param {string | undefined} id */
export function viewSite(id) {
  update({ incident: id, selection: {}, tab: state.stage === 1 ? "rescue" : "reconstruction" });
  dropTool();
}

/**
 * Moves the site in view. Its portals and its way in belonged to the old place.
 * @param {LonLat} location @param {number | null} [way] pins the site to a tunnel below other roads
 * @param {LonLat[]} [portals] the only ones that routes may use
 */
export function setSite(location, way, portals) {
  editSite((site) => Object.assign(site, { site: location, site_way: way ?? undefined, portals, site_road: undefined }));
  update({ before: undefined });
  viewSite(state.incident);
}

/** Returns the first of A to Z, A2 to Z2 and so on that no site has. @param {Incident[]} sites */
function freeId(sites) {
  for (let n = 0; ; n++) {
    const id = String.fromCharCode(65 + (n % 26)) + (n < 26 ? "" : Math.floor(n / 26) + 1);
    if (!sites.some((site) => site.id === id)) return id;
  }
}

/** Moves a scenario's one site under "incidents", with the vehicles that were sent to it. @param {Scenario} draft */
function listSites(draft) {
  if (draft.incidents?.length) return draft.incidents;
  const first = { id: freeId([]) };
  for (const field of /** @type {const} */ (["name", "site", "site_way", "portals", "site_road", "rescue", "reconstruction"])) {
    Object.assign(first, { [field]: draft[field] });
    delete draft[field];
  }
  return [first];
}

/** Adds a site, as the least urgent. @param {LonLat} location @param {number | null} [way] */
export function addSite(location, way) {
  edit((draft) => {
    const sites = listSites(draft);
    for (const sent of draft.sent ?? []) sent.incident ||= sites[0].id;
    draft.incidents = [...sites, { id: freeId(sites), site: location, site_way: way ?? undefined, rescue: usualRescue() }];
  });
  update({ before: undefined, stage: 1 });
  viewSite(sitesOf().at(-1)?.id);
}

/** Swaps a site with the one before it. @param {number} index */
export function raiseUrgency(index) {
  update({ incident: siteInView().id });
  edit(({ incidents }) => incidents?.splice(index - 1, 2, incidents[index], incidents[index - 1]));
}

/** @param {number} index */
export const removeSite = (index) => edit((draft) => draft.incidents?.splice(index, 1));

/** @param {Portal[]} portals the only ones that routes may use */
export const usePortals = (portals) =>
  setSiteField(
    "portals",
    portals.map(({ location }) => location),
  );

/** Starts to draw a way in. @param {string | undefined} id of the site @param {LonLat} [from] a point on a road */
export function drawSiteRoad(id, from) {
  viewSite(id);
  update({ tool: "siteRoad", corners: from ? [from] : [] });
}

/** @param {LonLat[]} coordinates */
export function setSiteRoad(coordinates) {
  editSite((site) => Object.assign(site, { site_road: { ...site.site_road, geometry: { type: "LineString", coordinates } } }));
  dropTool();
}
