import { language, t } from "./i18n.js";
import { remembered, update } from "./state.js";

/**
 * @typedef {object} Call
 * @property {string} path
 * @property {Record<string, unknown>} [query]
 * @property {Scenario | Blob} [body]
 * @property {Record<string, object | undefined>} [lists] long members of the body, which are never changed
 */

export const access = {
  token: remembered.get("sessionStorage", "token") ?? "",
  /** The server has asked for a token, or for another. */
  refused: false,
};

/** @param {string} token */
export function useToken(token) {
  Object.assign(access, { token, refused: false });
  remembered.set("sessionStorage", "token", token);
}

/** The server words these answers in the app's language. */
const worded = /^v1\/(?!schema)/;

/** Returns an address relative to the page. @param {Call} call */
function addressOf({ path, query: own }) {
  const query = { ...own, lang: worded.test(path) ? language.slice(0, 2) : undefined };
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return given.length ? `${path}?${new URLSearchParams(given)}` : path;
}

/** What the server says when it refuses a call. */
export class Refusal extends Error {
  /** @param {string} message @param {Problem} problem */
  constructor(message, problem) {
    super(message);
    this.problem = problem;
  }
}

/** Calls the server, and throws what it has to say if it refuses. @param {Call} call @param {AbortSignal} [signal] */
export async function send(call, signal) {
  const { body, lists } = call;
  const response = await fetch(addressOf(call), {
    method: body ? "POST" : "GET",
    body: body instanceof Blob ? body : body && JSON.stringify({ ...body, ...lists }),
    headers: access.token ? { Authorization: `Bearer ${access.token}` } : {},
    signal,
  }).catch((error) => {
    throw signal?.aborted ? error : new Error(t("error.unreachable"));
  });
  if (response.ok) return response;
  if (response.status === 401) {
    access.refused = true;
    update();
  }
  const problem = await response.json().catch(() => ({}));
  throw new Refusal(response.status === 503 ? t("error.busy") : (problem.detail ?? `HTTP ${response.status}`), problem);
}

/** @template T @param {Call} call @param {AbortSignal} [signal] @returns {Promise<T>} */
export const ask = async (call, signal) => (await send(call, signal)).json();
