// Closing and reopening roads.
import { ask } from "./api.js";
import { t } from "./i18n.js";
import { edit } from "./scenario.js";
import { complain, dropTool, state, update } from "./state.js";

/** Adds closures, each in place of any other of the same stretch. @param {Closure[]} closures */
export function addClosures(closures) {
  const stretch = (/** @type {Closure} */ { osm_way, geometry }) => JSON.stringify([osm_way, geometry]);
  const replaced = closures.map(stretch);
  edit((draft) => {
    draft.closures = [...(draft.closures ?? []).filter((other) => !replaced.includes(stretch(other))), ...closures];
  });
  update({ selection: {} });
  dropTool();
}

/** @param {Road} road @param {typeof state.closing} extent */
export function closeRoad(road, { whole, bothSides }) {
  /** @param {Spot} spot @param {number[]} ways @param {string} name @returns {Closure[]} */
  const side = ({ osm_way, location }, ways, name) =>
    whole ? ways.map((osm_way) => ({ name, osm_way })) : [{ name, osm_way, geometry: { type: "Point", coordinates: location } }];
  const { spot, opposite } = road;
  const name = spot.label;
  const across = bothSides && opposite ? side(opposite, opposite.osm_ways, t("closure.otherSide", { name })) : [];
  addClosures([...side(spot, [spot.osm_way], name), ...across]);
}

/** @param {RoadQuery} query */
export async function closeRoadAt(query) {
  const extent = state.closing;
  try {
    closeRoad(await ask({ path: "v1/road", query }), extent);
  } catch (error) {
    complain(t("error.close"), error);
  }
}

/** @param {LonLat[]} corners */
export const closeArea = (corners) => addClosures([{ geometry: { type: "Polygon", coordinates: [[...corners, corners[0]]] } }]);

/** @param {number} index */
export const reopen = (index) => edit((draft) => draft.closures?.splice(index, 1));

/**
 * Returns a scenario's closures with each GeoJSON feature among them as a plain closure, as the server reads it.
 * @param {Closure | GeoJSON.Feature | GeoJSON.FeatureCollection | Closure[]} given @returns {Closure[]}
 */
export function plainClosures(given) {
  if (Array.isArray(given)) return given.flatMap(plainClosures);
  if (!("type" in given)) return [given];
  if (given.type === "FeatureCollection") return given.features.flatMap(plainClosures);
  const { name, slowdown, osm_way } = given.properties ?? {};
  return [
    {
      name: name?.toString(),
      slowdown: slowdown ?? undefined,
      osm_way: osm_way ?? undefined,
      geometry: given.geometry ?? undefined,
    },
  ];
}
