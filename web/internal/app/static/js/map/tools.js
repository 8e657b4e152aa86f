// What a click on the map does, and what the map looks at.
import { answers } from "../answers.js";
import { closeArea, closeRoadAt } from "../closing.js";
import { t } from "../i18n.js";
import { planOf, routeKey, routesOf } from "../plan.js";
import { addDepot } from "../scenario.js";
import { moveSent } from "../sent.js";
import { addSite, setSite, setSiteRoad } from "../sites.js";
import { onUpdate, region, siteInView, sitesOf, state, tell, update, watch } from "../state.js";
import { roadNear } from "./base.js";
import { boundsOf, frame, latLng, lonLat, map, uncover } from "./map.js";
import { onRoad, roadAt, roadOf, routesAt } from "./picking.js";
import { planOnMap } from "./routes.js";

/** @import { LatLng } from "leaflet" */

/** The server lets a way in end this near to a portal. */
const portalReachM = 100;

/** A study's legend comes with its result, after the map is framed. */
const studyLegendPx = 230;

export const isDrawing = () => state.tool === "area" || state.tool === "siteRoad";

export const canFinishDrawing = () => state.corners.length >= (state.tool === "area" ? 3 : 1);

/** Closes the area, or takes the way in on to the site unless it ends at a portal. */
export function finishDrawing() {
  const { corners } = state;
  if (!canFinishDrawing()) return;
  if (state.tool === "area") return closeArea(corners);
  const end = corners[corners.length - 1];
  const portals = planOf(answers.dispatch.shown)?.site.portals ?? [];
  const atPortal = corners.length > 1 && portals.some(({ location }) => latLng(location).distanceTo(latLng(end)) <= portalReachM);
  setSiteRoad(atPortal ? corners : [...corners, siteInView().site ?? end]);
}

/** A second click on the last corner finishes the shape. @param {LonLat} corner */
function addCorner(corner) {
  if (String(corner) === String(state.corners.at(-1))) finishDrawing();
  else update({ corners: [...state.corners, corner] });
}

/** @type {Record<import("../state.js").Tool, (clicked: LatLng) => void>} */
const tools = {
  site: (clicked) => setSite(roadNear(clicked) ?? lonLat(clicked)),
  another: (clicked) => addSite(roadNear(clicked) ?? lonLat(clicked)),
  depot: (clicked) => addDepot(lonLat(clicked)),
  sent: (clicked) => moveSent(state.moving, onRoad(clicked, state.scenario.sent?.[state.moving])),
  area: (clicked) => addCorner(lonLat(clicked)),
  siteRoad: (clicked) => addCorner((state.corners.length === 0 && roadNear(clicked)) || lonLat(clicked)),
  close(clicked) {
    const road = roadAt(clicked);
    if (road) closeRoadAt(road);
    else tell(t("tool.missed"));
  },
  /** Selects the route under the click, or the next if several are, or else the road. */
  inspect(clicked) {
    const hits = routesAt(clicked);
    const next = hits[(hits.findIndex(({ route }) => routeKey(route) === state.selection.route) + 1) % hits.length];
    update({ selection: next ? { route: routeKey(next.route), near: roadOf(next) } : { road: roadAt(clicked) } });
    if (next) queueMicrotask(() => uncover(next.at)); // once its card is up
  },
};

export function useTools() {
  const container = map.getContainer();
  map.on("click", ({ latlng }) => tools[state.tool](latlng));
  container.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target === container) tools[state.tool](map.getCenter());
  });
  watch(
    () => [answers.road.current],
    () => answers.road.current && state.selection.road && uncover(state.selection.road.at),
  );
  onUpdate(() => {
    container.dataset.tool = state.tool;
    if (isDrawing()) map.doubleClickZoom.disable();
    else map.doubleClickZoom.enable();
  });
}

/** Shows the whole plan or, without one, the whole region. */
export function frameAll() {
  const routes = routesOf(planOnMap(), state.stage).flatMap((route) => route.geometry.coordinates);
  const sites = sitesOf().flatMap(({ site }) => (site ? [site] : []));
  const portals = planOf(planOnMap())?.site.portals.map(({ location }) => location) ?? [];
  const besideLegend = state.tab === "coverage" && map.getSize().x > 3 * studyLegendPx;
  if (routes.length > 0) frame([...sites, ...portals, ...routes]);
  else
    map.fitBounds(boundsOf(region.info.bbox), {
      paddingTopLeft: [besideLegend ? studyLegendPx : 20, 60],
      paddingBottomRight: [20, 20],
      animate: false,
    });
}

/** Frames the plan for a new site, portal or stage. Other edits leave the view where the user put it. */
export function followPlan() {
  let framed = "";
  watch(
    () => [answers.dispatch.current, state.stage, state.tab],
    () => {
      const studying = state.tab === "coverage";
      const subject = studying
        ? "region"
        : `${sitesOf()
            .map(({ site, portals }) => `${site} ${portals}`)
            .sort()} ${state.stage}`;
      if (subject === framed || !(studying || answers.dispatch.current)) return;
      framed = subject;
      frameAll();
    },
  );
}
