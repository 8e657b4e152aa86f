// The progress of a study or a report that takes long, over the map.
import { h } from "../dom.js";
import { t } from "../i18n.js";
import { fileRuns } from "../progress.js";
import { studyAnswers } from "../studies.js";
import { button } from "./controls.js";

export function progressBar() {
  const loading = studyAnswers().filter(({ status }) => status === "loading");
  const running = [...fileRuns, ...loading];
  const slow = running.flatMap(({ progress }) => progress ?? []);
  if (slow.length === 0) return undefined;
  const { step, done, total } = slow.find((progress) => progress.step) ?? slow[0];
  const label = step === "" ? t("progress.queued") : (step ?? t("working"));
  const cancel = () => {
    for (const request of running) request.cancel();
  };
  return h(
    "div.progress.float",
    h("p", h("span", label), total > 0 && h("b", `${Math.floor((100 * done) / total)}\u00a0%`)),
    h("progress", { key: total > 0, "aria-label": label, ...(total > 0 && { max: total, value: done }) }),
    button(t("cancel"), cancel),
  );
}
