// What a click on the map does, and what the map looks at.
import { answers } from "../answers.js";
import { t } from "../i18n.js";
import { routesOf } from "../plan.js";
import { addDepot, closeArea, closeRoadAt, setSite } from "../scenario.js";
import { onUpdate, region, state, tell, update, watch } from "../state.js";
import { roadNear } from "./base.js";
import { boundsOf, frame, lonLat, map, uncover } from "./map.js";
import { planOnMap, selectRouteAt } from "./routes.js";

/** @import { LatLng } from "leaflet" */

/** @type {Record<import("../state.js").Tool, (clicked: LatLng) => void>} */
const tools = {
  site: (clicked) => setSite(roadNear(clicked) ?? lonLat(clicked)),
  depot: (clicked) => addDepot(lonLat(clicked)),
  area(clicked) {
    const corner = lonLat(clicked);
    if (String(corner) === String(state.corners.at(-1))) closeArea();
    else update({ corners: [...state.corners, corner] });
  },
  close(clicked) {
    const at = roadNear(clicked);
    if (at) closeRoadAt(at);
    else tell(t("tool.missed"));
  },
  inspect(clicked) {
    const road = roadNear(clicked);
    if (selectRouteAt(clicked)) update({ selection: { ...state.selection, near: road } });
    else update({ selection: { road } });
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
    () => answers.road.current && state.selection.road && uncover(state.selection.road),
  );
  onUpdate(() => {
    container.dataset.tool = state.tool;
    if (state.tool === "area") map.doubleClickZoom.disable();
    else map.doubleClickZoom.enable();
  });
}

/** Shows the whole plan or, without one, the whole region. */
export function frameAll() {
  const routes = routesOf(planOnMap(), state.stage).flatMap((route) => route.geometry.coordinates);

  const { site } = state.scenario;
  if (site && routes.length > 0) frame([site, ...routes]);
  else map.fitBounds(boundsOf(region.info.bbox), { paddingTopLeft: [20, 60], paddingBottomRight: [20, 20], animate: false });
}

/** Frames the plan for a new site or stage. Other edits leave the view where the user put it. */
export function followPlan() {
  let framed = "";
  watch(
    () => [answers.dispatch.current, state.stage, state.tab],
    () => {
      const studying = state.tab === "coverage";
      const subject = studying ? "region" : `${state.scenario.site} ${state.stage}`;
      if (subject === framed || !(studying || answers.dispatch.current)) return;
      framed = subject;
      frameAll();
    },
  );
}
