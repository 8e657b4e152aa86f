// Whether a site's plan is good enough, and what qualifies it.
import { minutes, t } from "../i18n.js";
import { planOf, routesTo, total } from "../plan.js";
import { siteInView } from "../state.js";
import { countsText, portalName } from "./wording.js";

/** @typedef {SiteReadiness["status"] | "at_risk"} Status */

/** From best to worst. @type {Status[]} */
export const statuses = ["on_time", "at_risk", "late", "shortfall", "no_road"];

/** The least chance, in per cent, at which a rescue is plainly on time. The server's summaries use the same. */
const likelyPct = 80;

/** Reports whether a rescue that is on time as planned may well be late. @param {number | null | undefined} onTimePct */
const isDoubtful = (onTimePct) => onTimePct != null && onTimePct < likelyPct;

/** @param {SiteReadiness} tunnel @returns {Status} */
export const statusOf = ({ status, on_time_pct }) => (status === "on_time" && isDoubtful(on_time_pct) ? "at_risk" : status);

/**
 * Judges a site's rescue or, if none was asked for, its reconstruction.
 * @param {Dispatch} dispatch @param {Incident} site
 * @returns {{status: Status, title: string, lastMin: number | null, trips: Trip[]}}
 */
export function verdictOf(dispatch, site) {
  const { rescue, reconstruction } = planOf(dispatch, site) ?? {};
  const trips = routesTo(dispatch, rescue ? 1 : 2, site).map((route) => route.properties);
  const lastMin = trips.at(-1)?.arrival_min ?? null;
  /** @param {Status} status @param {string} title */
  const verdict = (status, title) => ({ status, title, lastMin, trips });
  const missing = total((rescue ?? reconstruction)?.shortfall);
  const overMin = rescue?.deadline_min && lastMin ? lastMin - rescue.deadline_min : 0;
  const late = overMin > 0 && t("verdict.late", { min: minutes(overMin) });
  const short =
    missing > 0 ? t("verdict.short", { n: missing }) : !rescue && reconstruction?.shortfall_m3 && t("status.shortfall");
  if (short) return verdict("shortfall", late ? `${short} · ${late}` : short);
  if (late) return verdict("late", late);
  if (trips.length === 0) return verdict("no_road", t("verdict.nothing"));
  if (isDoubtful(rescue?.on_time_pct)) return verdict("at_risk", t("status.at_risk"));
  return verdict("on_time", t(rescue?.deadline_min ? "status.on_time" : "verdict.met"));
}

/** Returns all that qualifies the plan for the site in view, gravest first. @param {Dispatch} dispatch */
export function caveatsOf(dispatch) {
  const { rescue, reconstruction: second } = planOf(dispatch) ?? {};
  const grave = [
    rescue && total(rescue.shortfall) > 0 && t("verdict.missing", { counts: countsText(rescue.shortfall) }),
    second && total(second.shortfall) > 0 && t("verdict.missingLater", { counts: countsText(second.shortfall) }),
    second && second.shortfall_m3 > 0 && t("verdict.missingSupplies", { n: second.shortfall_m3 }),
  ];
  const stops = verdictOf(dispatch, siteInView()).trips.map(
    ({ size, portal, short_m }) =>
      portal &&
      short_m >= 1 &&
      t("verdict.stopsShort", { size: t(`size.${size}`), portal: portalName(portal), n: Math.round(short_m) }),
  );
  const other = [...new Set(stops), ...(dispatch.plan.warnings ?? [])];
  return [grave, other].flatMap((texts) => texts.flatMap((text) => (text ? { text, grave: texts === grave } : [])));
}
