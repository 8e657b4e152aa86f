// Tables and layers on their way in. The server reads them, and the user sees how before anything changes.
import { ask, Refusal } from "./api.js";
import { addClosures, plainClosures } from "./closing.js";
import { chooseFile } from "./files.js";
import { t } from "./i18n.js";
import { depotsOf, editDepots } from "./scenario.js";
import { state, tell, update } from "./state.js";

/** @typedef {keyof typeof state.lists} ListName */
/** @typedef {"depots" | "closures" | ListName} TableKind */
/**
 * @typedef {object} TableStep
 * @property {TableKind} kind
 * @property {File} file
 * @property {{layer?: string, encoding?: string, input_crs?: string}} options
 * @property {Record<number, {role: string, unit?: string}>} choices what the user says a heading is, by its number
 * @property {boolean} [busy]
 * @property {Partial<TableAnswer>} [answer] which has no features if the file was refused
 * @property {string} [error]
 */

let running = new AbortController();

/** @param {TableKind} kind */
export function openTable(kind) {
  chooseFile("", (file) => readTable({ kind, file, options: {}, choices: {} })); // the server goes by the contents
}

/** Has the server read the file with the step's choices. @param {TableStep} step */
export async function readTable(step) {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  const columns = Object.entries(step.choices).map(([n, { role, unit }]) => `${role}${unit ? `[${unit}]` : ""}=#${n}`);
  const query = { as: step.kind, name: step.file.name, columns: columns.join(",") || undefined, ...step.options };
  update({ table: { ...step, busy: true } });
  const outcome = await ask({ path: "v1/table", query, body: step.file }, signal).then(
    (answer) => ({ answer, error: undefined }),
    (error) => {
      const { notes, reading, roles } = error instanceof Refusal ? error.problem : {};
      // A choice that spoils the reading must stay in view, so that it can be taken back.
      const lost = columns.length > 0 && !reading?.headings.length;
      return {
        answer: { notes, reading: lost ? step.answer?.reading : reading, roles: roles ?? step.answer?.roles },
        error: error.message,
      };
    },
  );
  if (!signal.aborted) update({ table: { ...step, ...outcome, busy: false } });
}

export function closeTable() {
  running.abort();
  update({ table: undefined });
}

/** @param {ListName} name @param {OwnList | undefined} list */
export const setList = (name, list) => update({ lists: { ...state.lists, [name]: list } });

/** Six decimals are a tenth of a metre, and keep a request under the server's limit. @template T @param {T} value @returns {T} */
const rounded = (value) => JSON.parse(JSON.stringify(value), (_, v) => (typeof v === "number" ? Number(v.toFixed(6)) : v));

/** @param {GeoJSON.Feature} feature @returns {Place} */
function placeOf({ geometry, properties }) {
  const { id, name, weight } = properties ?? {};
  return { id, name: name || undefined, weight, location: rounded(Object(geometry).coordinates) };
}

/** Takes what was read into the scenario or the studies. */
export function acceptTable() {
  const { kind, file, answer } = state.table ?? {};
  if (!kind || !file || !answer?.features) return;
  const { features, notes = [] } = answer;
  if (kind === "depots") {
    editDepots(() => depotsOf(/** @type {DepotLayer} */ ({ features })));
    update({ depot: "", depotFilter: "" });
  } else if (kind === "closures") {
    addClosures(features.flatMap(plainClosures));
  } else {
    const content = kind === "districts" ? { type: "FeatureCollection", features: rounded(features) } : features.map(placeOf);
    setList(kind, { file: file.name, count: features.length, notes, content });
    if (kind === "demand") update({ study: { ...state.study, serveTunnels: false } });
  }
  closeTable();
  tell(t("table.loaded", { what: t(`table.count.${kind}`, { n: features.length }), name: file.name }));
}
