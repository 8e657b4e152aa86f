// Checks that need no browser.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import en from "../internal/app/static/js/lang/en.js";
import zh from "../internal/app/static/js/lang/zh.js";

const root = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");

function sources(folder, pattern) {
  const names = readdirSync(new URL(folder, root), { recursive: true }).filter((name) => pattern.test(name));
  return names.map((name) => read(`${folder}/${name}`)).join("\n");
}

test("the pinned versions and hashes are those of the installed packages", () => {
  const libraries = JSON.parse(read("web/internal/app/libraries.json"));
  const versions = Object.fromEntries(libraries.map((library) => [library.package, library.version]));
  assert.deepEqual(versions, JSON.parse(read("package.json")).dependencies);
  for (const library of libraries) {
    const folder = `node_modules/${library.package}`;
    assert.equal(library.version, JSON.parse(read(`${folder}/package.json`)).version);
    const digest = createHash("sha384").update(read(`${folder}/${library.file}`));
    assert.equal(library.integrity, `sha384-${digest.digest("base64")}`);
  }
});

test("both languages have the same keys, with the same values in them", () => {
  const values = (texts) => Object.entries(texts).map(([key, text]) => [key, (text.match(/\{\w+\}/g) ?? []).sort()]);
  assert.deepEqual(values(zh), values(en));
});

test("every text is translated", () => {
  assert.deepEqual(
    Object.keys(zh).filter((key) => /[a-z]{3}/.test(en[key].replace(/\{.*?\}/g, "")) && !/\p{Script=Han}/u.test(zh[key])),
    [],
  );
});

test("every kind of warning and obstacle in the manual has a name", () => {
  const firstCells = read("docs/reference/warnings.md").match(/^\| `[^|]+/gm);
  const kinds = firstCells.join("").match(/\w+/g);
  assert.deepEqual(
    kinds.filter((kind) => !(`kind.${kind}` in en)),
    [],
  );
});

test("no module hands a string to something that parses HTML", () => {
  const code = sources("web/internal/app/static/js", /\.js$/);
  assert.deepEqual(code.match(/innerHTML|outerHTML|insertAdjacentHTML|bindPopup|bindTooltip|addAttribution/g), null);
});
