// The round of phone calls: the depots still to call, those that do not answer, and the vehicles under way.
import { answers, depots } from "../answers.js";
import { h } from "../dom.js";
import { list, t } from "../i18n.js";
import { routesOf } from "../plan.js";
import { printResult } from "../print.js";
import { depotName, editDepot, setField } from "../scenario.js";
import { callBack, markGone } from "../sent.js";
import { state, update } from "../state.js";
import { button, iconButton, numberInput, phoneLink, section, sizeLabel } from "./controls.js";
import { toSite } from "./wording.js";

/** @param {string} id */
const depotOf = (id) => depots().find((depot) => depot.id === id);

/** @param {Trip[]} trips of one depot */
function callRow(trips) {
  const [{ depot, depot_phone }] = trips;
  const disabled = !answers.dispatch.current;
  const wanted = list(trips.map((trip) => t(`count.${trip.size}`, { n: trip.vehicles }) + toSite(trip.incident)));
  return h(
    "li",
    { key: depot },
    h("span.text", h("strong", trips[0].depot_name), phoneLink(depot_phone), h("small", wanted)),
    button(t("calls.gone"), () => markGone(trips), { disabled }),
    button(t("calls.silent"), () => editDepot(depot, { available: false }), { disabled }),
    iconButton("print", t("order.depot"), () => printResult(depot), { disabled }),
  );
}

/** Lists each depot once, with all that it sends to the rescue of any site. @param {Dispatch} dispatch */
export function depotsToCall(dispatch) {
  const trips = routesOf(dispatch, 1).flatMap(({ properties }) => (properties.under_way ? [] : properties));
  const rows = [...new Set(trips.map(({ depot }) => depot))].map((id) => callRow(trips.filter(({ depot }) => depot === id)));
  return rows.length > 0 && section(t("calls.heading"), h("ul.list.calls", rows));
}

export function silentDepots() {
  const rows = depots()
    .filter((depot) => depot.available === false)
    .map((depot) =>
      h(
        "li",
        { key: depot.id },
        h("span.text", h("strong", depotName(depot)), phoneLink(depot.phone)),
        button(t("calls.answers"), () => editDepot(depot.id, { available: undefined })),
      ),
    );
  return rows.length > 0 && section(t("calls.silentHeading"), h("ul.list.calls.silent", rows));
}

/** @param {Sent} sent @param {number} index */
function sentRow(sent, index) {
  const depot = depotOf(sent.depot);
  const where = t(sent.location ? "sent.placed" : "sent.leaving") + toSite(sent.incident);
  return h(
    "li",
    h(
      "span.text",
      h("strong", depot ? depotName(depot) : sent.depot),
      phoneLink(depot?.phone),
      h("small", sizeLabel(sent.size), ` · ${where}`),
    ),
    numberInput({
      label: t("sent.count"),
      value: sent.vehicles,
      min: 1,
      whole: true,
      set: (n) => setField(`sent.${index}.vehicles`, n),
    }),
    button(t("sent.move"), () => update({ tool: "sent", moving: index, corners: [] })),
    iconButton("cross", t("sent.back"), () => callBack(index)),
  );
}

export function underWay() {
  const rows = state.scenario.sent?.map(sentRow) ?? [];
  return rows.length > 0 && section(t("sent.heading"), h("ul.list.calls.sent", rows), h("p.hint", t("sent.hint")));
}
