import { Refusal } from "./api.js";
import { language } from "./i18n.js";
import { Run } from "./progress.js";
import { update } from "./state.js";

/** @import { Call } from "./api.js" */

/** @type {WeakMap<object, number>} */
const serials = new WeakMap();
let lastSerial = 0;

/** Tells calls apart. Their lists are known by identity, as they may be megabytes long. @param {Call} call */
function keyOf({ lists = {}, ...call }) {
  const numbers = Object.values(lists).map((list) => {
    if (list && !serials.has(list)) serials.set(list, ++lastSerial);
    return list && serials.get(list);
  });
  return JSON.stringify([call, numbers, language]);
}

/** Keystrokes closer together than this make one request. */
const settleMs = 120;

/**
 * The answer to the latest of a series of calls. An earlier call is cancelled, and its answer is never current.
 * @template T
 */
export class Answer {
  /** @type {"idle" | "loading" | "ready" | "failed" | "cancelled"} */
  status = "idle";
  /** The call that is being answered. @type {Call | undefined} */
  call;
  error = "";
  /** What stopped the vehicles, if that is why the present call failed. @type {Notice | undefined} */
  obstacle;
  /** @type {{key: string, value: T} | undefined} */
  #last;
  #key = "";
  #running = new Run();
  #loading = Promise.resolve();

  /** The answer to the present call, if it has come. */
  get current() {
    return this.status === "ready" ? this.#last?.value : undefined;
  }

  /** The current answer or, while loading, the one before, which must be marked as out of date. */
  get shown() {
    return this.status === "loading" ? this.#last?.value : this.current;
  }

  get progress() {
    return this.#running.progress;
  }

  /** Says what is wanted now, which may be nothing. @param {Call | false | undefined} call */
  want(call) {
    const key = call ? keyOf(call) : "";
    if (key === this.#key) return;
    this.#running.cancel();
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

  /** Stops the present call until it is retried, or another is wanted. */
  cancel() {
    if (this.status !== "loading") return;
    this.#running.cancel();
    this.status = "cancelled";
    update();
  }

  retry() {
    const stopped = this.status === "failed" || this.status === "cancelled";
    if (this.call && stopped) this.#loading = this.#load(this.call, this.#key);
    update();
  }

  /** @param {Call} call @param {string} key */
  async #load(call, key) {
    this.status = "loading";
    this.obstacle = undefined;
    const run = new Run();
    const { signal } = run;
    this.#running = run;
    try {
      await new Promise((resolve) => setTimeout(resolve, settleMs));
      const value = await run.fetch(call, (response) => response.json());
      signal.throwIfAborted();
      this.#last = { key, value };
      this.status = "ready";
    } catch (error) {
      if (signal.aborted) return;
      this.#last = undefined;
      this.error = /** @type {Error} */ (error).message;
      if (error instanceof Refusal) this.obstacle = error.problem.obstacle;
      this.status = "failed";
    }
    update();
  }
}
