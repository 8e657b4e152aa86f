// Scenarios and results on their way to and from files and links.
import { answerInView, depots } from "./answers.js";
import { send } from "./api.js";
import { t } from "./i18n.js";
import { fetchFile } from "./progress.js";
import { adopt, parseScenario, setField } from "./scenario.js";
import { complain, region, sizes, state, tell, update } from "./state.js";

/** @param {Blob} content @param {string} name */
function offer(content, name) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Asks for a file. @param {string} accept @param {(file: File) => void} use */
export function chooseFile(accept, use) {
  const input = Object.assign(document.createElement("input"), { type: "file", accept });
  input.onchange = () => input.files?.[0] && use(input.files[0]);
  input.click();
}

/** The server's depots go into the file, so that the command line gives the same plan from it. */
export function saveScenario() {
  const scenario = { ...state.scenario, depots: depots().length ? depots() : undefined };
  const oneLineLists = JSON.stringify(scenario, null, 2).replace(/\[\n[-+\d.e,\s]+\]/g, (numbers) =>
    numbers.replace(/\s+/g, "").replaceAll(",", ", "),
  );
  offer(new Blob([oneLineLists, "\n"], { type: "application/json" }), "scenario.json");
}

/** Reads a scenario, once the server has accepted it in the cheapest request that takes one. @param {Blob} content */
async function readScenario(content) {
  const [west, south, east, north] = region.info.bbox;
  const middle = [(west + east) / 2, (south + north) / 2];
  await send({ path: "v1/matrix", query: { from: middle, to: middle, size: "small" }, body: content });
  return parseScenario(await textOf(content));
}

/** Decodes UTF-8 or UTF-16. @param {Blob} content */
async function textOf(content) {
  const bytes = new Uint8Array(await content.arrayBuffer());
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

export function openScenario() {
  chooseFile(".json,application/json", async (file) => {
    try {
      adopt(await readScenario(file));
      tell(t("file.opened", { name: file.name }));
    } catch (error) {
      complain(t("error.open", { name: file.name }), error);
    }
  });
}

/** The figures go into the scenario, so that they are saved and shared with it. */
export function openCalibration() {
  chooseFile(".json,application/json", async (file) => {
    try {
      const { calibration } = await readScenario(new Blob([`{"calibration": ${await textOf(file)}}`]));
      if (!sizes.some((size) => calibration?.[size])) throw new Error(t("calibration.empty"));
      setField("calibration", calibration);
      tell(t("file.opened", { name: file.name }));
    } catch (error) {
      complain(t("error.open", { name: file.name }), error);
    }
  });
}

/**
 * Returns the call for the result in view as a file. The server picks the layers that suit the format.
 * @param {string} format @param {FileQuery} only @returns {import("./api.js").Call | undefined}
 */
export function fileCall(format, only) {
  const { call } = answerInView();
  return call && { ...call, query: { ...call.query, layer: undefined, details: undefined, ...only, format } };
}

/** Downloads the result in view. @param {string} format @param {FileQuery} [only] picks some routes of a plan, or a study's layer */
export async function download(format, only = {}) {
  const call = fileCall(format, only);
  if (!call) return;
  try {
    const file = await fetchFile(call);
    const name = [call.path.replace("v1/", ""), only.depot, only.size, only.layer].filter(Boolean).join("-");
    if (file) offer(file, `${name}.${format}`);
  } catch (error) {
    complain(t("error.download"), error);
  }
}

const linkPrefix = "#scenario=";

/** @param {BlobPart} content @param {GenericTransformStream} transform */
const through = (content, transform) => new Response(new Blob([content]).stream().pipeThrough(transform)).blob();

/** The link holds the whole scenario, after the #, and never the token. */
export async function share() {
  const packed = await through(JSON.stringify(state.scenario), new CompressionStream("deflate"));
  const binary = Array.from(new Uint8Array(await packed.arrayBuffer()), (byte) => String.fromCharCode(byte)).join("");
  const code = btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const link = location.origin + location.pathname + linkPrefix + code;
  // Over plain HTTP there is no clipboard.
  const copied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  update({ message: { text: t(copied ? "share.copied" : "share.copy"), link } });
}

/** Returns the scenario in the page's address, and takes it out, as it would not follow the edits. */
export async function takeLinkedScenario() {
  if (!location.hash.startsWith(linkPrefix)) return undefined;
  const code = location.hash.slice(linkPrefix.length).replaceAll("-", "+").replaceAll("_", "/");
  const unpack = async () =>
    through(
      Uint8Array.from(atob(code), (c) => c.charCodeAt(0)),
      new DecompressionStream("deflate"),
    );
  history.replaceState(null, "", location.pathname);
  try {
    return await readScenario(await unpack().catch(() => Promise.reject(new Error(t("error.cut")))));
  } catch (error) {
    complain(t("error.link"), error);
    return {}; // any other scenario could be taken for the one that was sent
  }
}
