// How far the server has come with a long request, and the means to cancel it.
import { ask, send } from "./api.js";
import { update } from "./state.js";

/** @import { Call } from "./api.js" */

const studies = /^v1\/(coverage|readiness|siting)$/;
const [quietMs, pollMs] = [1500, 600];

/** Over plain HTTP there is no randomUUID. */
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** One request. If it is a study that takes long, the server is asked for its progress. */
export class Run {
  /** There is none until the request has taken long. @type {Progress | undefined} */
  progress;
  #aborter = new AbortController();
  signal = this.#aborter.signal;
  #ended = false;

  cancel() {
    this.#aborter.abort();
  }

  /** @template T @param {Call} call @param {(response: Response) => Promise<T>} read */
  async fetch(call, read) {
    const progress = studies.test(call.path) ? randomKey() : undefined;
    if (progress) setTimeout(() => this.#poll(progress), quietMs);
    try {
      return await read(await send({ ...call, query: { ...call.query, progress } }, this.signal));
    } finally {
      this.#ended = true;
    }
  }

  /** @param {string} key */
  async #poll(key) {
    const unknown = { step: undefined, done: 0, total: 0 };
    while (!this.#ended) {
      this.progress ??= unknown;
      update();
      await ask({ path: `v1/progress/${key}` }, this.signal).then(
        (progress) => Object.assign(this, { progress }),
        () => Object.assign(this, { progress: unknown }), // the request has not arrived yet, or has just ended
      );
      update();
      await new Promise((resolve) => setTimeout(resolve, pollMs));
    }
  }
}

/** The requests for a download or a print that are under way. @type {Set<Run>} */
export const fileRuns = new Set();

/** Fetches a result as a file. It returns nothing if the user cancels. @param {Call} call */
export async function fetchFile(call) {
  const run = new Run();
  fileRuns.add(run);
  try {
    return await run.fetch(call, (response) => response.blob());
  } catch (error) {
    if (run.signal.aborted) return undefined;
    throw error;
  } finally {
    fileRuns.delete(run);
    update();
  }
}
