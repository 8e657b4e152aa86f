// The calibration that the scenario holds.
import { h } from "../dom.js";
import { openCalibration } from "../files.js";
import { list, t } from "../i18n.js";
import { setField } from "../scenario.js";
import { sizes, state } from "../state.js";
import { button, section } from "./controls.js";

export function calibrationSection() {
  const { calibration } = state.scenario;
  const covered = sizes.flatMap((size) => (calibration?.[size] ? t(`size.${size}`) : []));
  return section(
    t("calibration.heading"),
    h("p.hint", covered.length > 0 ? t("calibration.used", { sizes: list(covered) }) : t("calibration.none")),
    h(
      "div.actions",
      button(t("calibration.load"), openCalibration, { icon: "open" }),
      calibration && button(t("calibration.remove"), () => setField("calibration", undefined), { icon: "cross" }),
    ),
  );
}
