// Phrases that several views share.
import { depots } from "../answers.js";
import { list, minutes, t, term } from "../i18n.js";
import { arrivalRange, planOf } from "../plan.js";
import { depotName } from "../scenario.js";
import { region, sitesOf, sizes } from "../state.js";

/** @import { Obstacle } from "../plan.js" */

/** The user's name for a site, or else that of its road. @param {Incident} site @param {Dispatch | undefined} dispatch */
export function siteName(site, dispatch) {
  const found = planOf(dispatch, site)?.site;
  return site.name || found?.name || t(found?.tunnel ? "site.tunnel" : "site");
}

/** @param {SiteReadiness} site */
export const readinessName = ({ description, name, id }) => description ?? name ?? id;

/** What tells one of several sites on the map: its id if that is short, or else its rank. @param {Incident} site */
export const siteMark = (site) => (site.id && site.id.length <= 2 ? site.id : String(sitesOf().indexOf(site) + 1));

/** Says where vehicles go, if there are several sites. @param {string | null | undefined} id */
export function toSite(id) {
  const site = sitesOf().find((other) => other.id === id);
  return site && sitesOf().length > 1 ? ` →\u00a0${siteMark(site)}` : "";
}

/** Words a label such as "west" or "west 2". @param {string} label */
export function portalName(label) {
  const [side, ...ordinal] = label.split(" ");
  return [t("portal.name", { side: term("side", side) }), ...ordinal].join(" ");
}

/** @param {Trip} trip */
export const rangeText = (trip) => arrivalRange(trip).map(minutes).join("–");

/** Returns what sets a trip apart: that it has left, its portal, and how far from the site it stops. @param {Trip} trip */
export function tripRemarks({ under_way, portal, short_m }) {
  const remarks = [
    under_way && t("sent.underWay"),
    portal && portalName(portal),
    short_m >= 1 && t("route.short", { n: Math.round(short_m) }),
  ];
  return remarks.flatMap((remark) => remark || []);
}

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
