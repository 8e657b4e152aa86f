import { answerInView, answers, refresh } from "./answers.js";
import { access, ask, useToken } from "./api.js";
import { byId, patch } from "./dom.js";
import { takeLinkedScenario } from "./files.js";
import { language, t } from "./i18n.js";
import { showBands } from "./map/bands.js";
import { showBase } from "./map/base.js";
import { showClosures } from "./map/closures.js";
import { showLabels } from "./map/labels.js";
import { showMarkers } from "./map/markers.js";
import { showRoutes } from "./map/routes.js";
import { showSites } from "./map/sites.js";
import { showStudies } from "./map/studies.js";
import { followPlan, useTools } from "./map/tools.js";
import { printResult } from "./print.js";
import { adopt, depotsOf, parseScenario, undo } from "./scenario.js";
import { dropTool, onUpdate, region, remembered, state, update, watch } from "./state.js";
import { selectionCard } from "./views/cards.js";
import { gate } from "./views/gate.js";
import { header } from "./views/header.js";
import { overlay } from "./views/overlay.js";
import { panel } from "./views/panel.js";
import { showTableStep } from "./views/table.js";

let started = false;
let failure = "";

async function connect() {
  failure = "";
  update();
  if (started) {
    for (const answer of Object.values(answers)) answer.retry();
    return;
  }
  try {
    region.info = await ask({ path: "v1/info" });
    const [schema, tiles, depots] = await Promise.all(["v1/schema", "tiles.json", "v1/depots"].map((path) => ask({ path })));
    Object.assign(region, { schema, tiles, depots: depotsOf(depots) });
    adopt(region.info.scenario ?? {}, []);
    const own = (await takeLinkedScenario()) ?? keptScenario();
    if (own) adopt(own);
    update({ baseline: keptBaseline() });
    start();
  } catch (error) {
    failure = /** @type {Error} */ (error).message;
  }
  update();
}

/** A tab keeps its scenario through a reload, unless the server now has other data. */
const keptName = () => `scenario ${location.pathname} ${region.tiles.tiles[0]} ${JSON.stringify(region.info.scenario)}`;

function keptScenario() {
  const text = remembered.get("sessionStorage", keptName());
  return text && text !== JSON.stringify(state.scenario) ? parseScenario(text) : undefined;
}

function keptBaseline() {
  const text = remembered.get("sessionStorage", `baseline of ${keptName()}`);
  return text ? parseScenario(text) : undefined;
}

function start() {
  started = true;
  onUpdate(refresh); // first, so that nothing is drawn from an answer to an older question
  watch(
    () => [answers.stations.shown],
    () => {
      region.labels = new Map(answers.stations.shown?.features.map(({ properties }) => [properties.id, properties.label]));
    },
  );
  onUpdate(() => {
    patch(byId("header"), header());
    patch(byId("panel"), panel());
    patch(byId("overlay"), overlay());
    patch(byId("card"), selectionCard());
    byId("map").setAttribute("aria-label", t("map.label"));
  });
  for (const show of [
    showBase,
    showBands,
    showStudies,
    showClosures,
    showRoutes,
    showSites,
    showMarkers,
    showLabels,
    useTools,
    followPlan,
    showTableStep,
  ])
    show();
  watch(
    () => [state.scenario],
    () => remembered.set("sessionStorage", keptName(), JSON.stringify(state.scenario)),
  );
  watch(
    () => [state.baseline],
    () => remembered.set("sessionStorage", `baseline of ${keptName()}`, JSON.stringify(state.baseline) ?? ""),
  );
  addEventListener("hashchange", async () => {
    const scenario = await takeLinkedScenario();
    if (scenario) adopt(scenario);
  });
  addEventListener("keydown", (event) => {
    if (state.table) return;
    if (event.key === "Escape") {
      dropTool();
      update({ selection: {}, message: undefined });
    }
    if (event.key === "z" && (event.ctrlKey || event.metaKey) && !(event.target instanceof HTMLInputElement)) undo();
    if (event.key === "p" && (event.ctrlKey || event.metaKey) && answerInView().current) {
      event.preventDefault();
      printResult();
    }
  });
}

const linkedToken = new URLSearchParams(location.search).get("access_token");
if (linkedToken) {
  useToken(linkedToken);
  history.replaceState(null, "", location.pathname + location.hash);
}
onUpdate(() => {
  const open = started && !access.refused;
  document.documentElement.lang = language;
  byId("app").inert = !open;
  patch(byId("gate"), !open && gate(failure, connect));
});
connect();
