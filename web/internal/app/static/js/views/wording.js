// Phrases that several views share.
import { depots } from "../answers.js";
import { list, minutes, t, term } from "../i18n.js";
import { routesOf, total } from "../plan.js";
import { depotName } from "../scenario.js";
import { region, sizes } from "../state.js";

/** @import { Obstacle } from "../plan.js" */

/** @param {Dispatch["plan"]["site"]} site */
export const siteName = (site) => site.name || t(site.tunnel ? "site.tunnel" : "site");

/** @param {LonLat} point */
export const coordinates = ([lon, lat]) =>
  `${Math.abs(lat).toFixed(5)}° ${lat < 0 ? "S" : "N"}, ${Math.abs(lon).toFixed(5)}° ${lon < 0 ? "W" : "E"}`;

/** Words counts as "2 small, 1 large". @param {Counts} counts */
export const countsText = (counts) =>
  list(sizes.flatMap((size) => (counts[size] ? t(`count.${size}`, { n: counts[size] }) : [])));

/** @param {Obstacle} obstacle */
export function obstacleTitle({ sizes: stopped, kind }) {
  const who = stopped.length === sizes.length ? t("size.all") : list(stopped.map((size) => t(`size.${size}`)));
  return t("obstacle.title", { who, why: term("kind", kind) });
}

/** @param {Obstacle} obstacle */
export function obstacleDepots(obstacle) {
  const mostNamed = 3;
  const names = depots().flatMap((depot) => (obstacle.depots.includes(depot.id) ? depotName(depot) : []));
  const more = names.length - mostNamed;
  return t(more > 0 ? "obstacle.fromMore" : "obstacle.from", { names: list(names.slice(0, mostNamed)), n: more });
}

/** The label of a region that is not real, if this is one. */
export const madeUp = () => /made-up/i.test(region.info.attribution) && t("madeUp");

/** The server's warnings, less the one on assumed fleets, which the app words itself. @param {string[] | null} warnings */
export const otherWarnings = (warnings) => (warnings ?? []).filter((text) => !/^the fleet of .* is assumed/.test(text));

/** Further than this from the point given, the site may be on another road than was meant. */
const farSnapM = 100;

/** Returns all that qualifies a plan, gravest first. @param {Dispatch} dispatch */
export function caveatsOf({ plan: { rescue, reconstruction: second, site, fleet_assumed, warnings } }) {
  const grave = [
    rescue && total(rescue.shortfall) > 0 && t("verdict.missing", { counts: countsText(rescue.shortfall) }),
    second && total(second.shortfall) > 0 && t("verdict.missingLater", { counts: countsText(second.shortfall) }),
    second && second.shortfall_m3 > 0 && t("verdict.missingSupplies", { n: second.shortfall_m3 }),
  ];
  const other = [
    fleet_assumed && t("verdict.assumed"),
    site.snap_m > farSnapM && t("verdict.snapped", { n: Math.round(site.snap_m) }),
    ...otherWarnings(warnings),
  ];
  return [grave, other].flatMap((texts) => texts.flatMap((text) => (text ? { text, grave: texts === grave } : [])));
}

/**
 * Judges the rescue or, if none was asked for, the reconstruction.
 * @param {Dispatch} dispatch @returns {{status: SiteReadiness["status"], title: string, lastMin: number | null, trips: Trip[]}}
 */
export function verdictOf(dispatch) {
  const { rescue, reconstruction } = dispatch.plan;
  const trips = routesOf(dispatch, rescue ? 1 : 2).map((route) => route.properties);
  const lastMin = trips.at(-1)?.arrival_min ?? null;
  const missing = total((rescue ?? reconstruction)?.shortfall);
  const overMin = rescue?.deadline_min && lastMin ? lastMin - rescue.deadline_min : 0;
  const late = overMin > 0 && t("verdict.late", { min: minutes(overMin) });
  const short =
    missing > 0 ? t("verdict.short", { n: missing }) : !rescue && reconstruction?.shortfall_m3 && t("status.shortfall");
  if (short) return { status: "shortfall", title: late ? `${short} · ${late}` : short, lastMin, trips };
  if (late) return { status: "late", title: late, lastMin, trips };
  if (trips.length === 0) return { status: "no_road", title: t("verdict.nothing"), lastMin, trips };
  return { status: "on_time", title: t(rescue?.deadline_min ? "status.on_time" : "verdict.met"), lastMin, trips };
}
