// Asks Valhalla the questions in one JSON file, and writes its answers to another.
// Usage: node valhalla.cjs PACKAGE CONFIG QUESTIONS ANSWERS
const fs = require("node:fs");

/**
 * @typedef {{action: "route" | "matrix", query: object}} Question
 * @typedef {{seconds: number, time_s?: number, length_km?: number, reached?: number, error?: string}} Answer
 */

/**
 * @param {Record<Question["action"], (query: object) => Promise<any>>} actor
 * @param {Question} question
 * @returns {Promise<Answer>}
 */
async function ask(actor, { action, query }) {
  const start = performance.now();
  try {
    const result = await actor[action](query);
    const seconds = (performance.now() - start) / 1000;
    if (action === "route") {
      return { seconds, time_s: result.trip.summary.time, length_km: result.trip.summary.length };
    }
    /** @type {{time: number | null}[]} */
    const cells = result.sources_to_targets.flat();
    return { seconds, reached: cells.filter((cell) => cell.time !== null).length };
  } catch (error) {
    return { seconds: 0, error: String(error) };
  }
}

/** @param {string[]} paths */
async function main([library, config, questions, answers]) {
  const actor = await require(library).Actor.fromConfigFile(config);
  /** @type {Answer[]} */
  const all = [];
  for (const question of JSON.parse(fs.readFileSync(questions, "utf8"))) {
    all.push(await ask(actor, question));
  }
  fs.writeFileSync(answers, JSON.stringify(all));
}

main(process.argv.slice(2));
