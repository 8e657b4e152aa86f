import { language, t } from "./i18n.js";
import { remembered, update } from "./state.js";

/** @typedef {{path: string, query?: Record<string, unknown>, body?: Scenario | Blob}} Call */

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
class Refusal extends Error {
  /** @param {string} message @param {Notice} [obstacle] */
  constructor(message, obstacle) {
    super(message);
    this.obstacle = obstacle;
  }
}

/** Calls the server, and throws what it has to say if it refuses. @param {Call} call @param {AbortSignal} [signal] */
export async function send(call, signal) {
  const { body } = call;
  const response = await fetch(addressOf(call), {
    method: body ? "POST" : "GET",
    body: body instanceof Blob ? body : JSON.stringify(body),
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
  throw new Refusal(response.status === 503 ? t("error.busy") : (problem.detail ?? `HTTP ${response.status}`), problem.obstacle);
}

/** @template T @param {Call} call @param {AbortSignal} [signal] @returns {Promise<T>} */
export const ask = async (call, signal) => (await send(call, signal)).json();

/** Keystrokes closer together than this make one request. */
const settleMs = 120;

/**
 * The answer to the latest of a series of calls. An earlier call is cancelled, and its answer is never current.
 * @template T
 */
export class Answer {
  /** @type {"idle" | "loading" | "ready" | "failed"} */
  status = "idle";
  /** The call that is being answered. @type {Call | undefined} */
  call;
  error = "";
  /** What stopped the vehicles, if that is why the present call failed. @type {Notice | undefined} */
  obstacle;
  /** @type {{key: string, value: T} | undefined} */
  #last;
  #key = "";
  #running = new AbortController();
  #loading = Promise.resolve();

  /** The answer to the present call, if it has come. */
  get current() {
    return this.status === "ready" ? this.#last?.value : undefined;
  }

  /** The current answer or, while loading, the one before, which must be marked as out of date. */
  get shown() {
    return this.status === "loading" ? this.#last?.value : this.current;
  }

  /** Says what is wanted now, which may be nothing. @param {Call | false | undefined} call */
  want(call) {
    const key = call ? JSON.stringify([call, language]) : "";
    if (key === this.#key) return;
    this.#running.abort();
    this.#key = key;
    this.obstacle = undefined;
    this.call = call || undefined;
    if (!call) this.status = "idle";
    else if (key === this.#last?.key) this.status = "ready";
    else this.#loading = this.#load(call, key);
  }

  /** Waits for the present call to end. */
  async settled() {
    await this.#loading;
    return this.current;
  }

  retry() {
    if (this.call && this.status === "failed") this.#loading = this.#load(this.call, this.#key);
    update();
  }

  /** @param {Call} call @param {string} key */
  async #load(call, key) {
    this.status = "loading";
    this.obstacle = undefined;
    this.#running = new AbortController();
    const { signal } = this.#running;
    try {
      await new Promise((resolve) => setTimeout(resolve, settleMs));
      const value = await ask(call, signal);
      signal.throwIfAborted();
      this.#last = { key, value };
      this.status = "ready";
    } catch (error) {
      if (signal.aborted) return;
      this.#last = undefined;
      this.error = /** @type {Error} */ (error).message;
      if (error instanceof Refusal) this.obstacle = error.obstacle;
      this.status = "failed";
    }
    update();
  }
}
