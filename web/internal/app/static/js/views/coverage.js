// The coverage tab: how far the depots reach, how ready each tunnel is, and where new depots would help.
import { t } from "../i18n.js";
import { state } from "../state.js";
import { setStudy } from "../studies.js";
import { segments } from "./controls.js";
import { reachStudy } from "./reach.js";
import { readinessStudy } from "./readiness.js";
import { sitingStudy } from "./siting.js";

const views = { reach: reachStudy, tunnels: readinessStudy, siting: sitingStudy };
const kinds = /** @type {(keyof typeof views)[]} */ (Object.keys(views));

export function coverageTab() {
  return [
    segments(
      t("tab.coverage"),
      state.study.kind,
      kinds.map((kind) => [kind, t(`study.${kind}`)]),
      (kind) => setStudy({ kind }),
    ),
    views[state.study.kind](),
  ];
}
