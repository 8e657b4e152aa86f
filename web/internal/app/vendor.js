// Copies the files that libraries.json pins, with their licences, to where go:embed finds them.
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";

const vendor = new URL("static/vendor/", import.meta.url);
const libraries = JSON.parse(readFileSync(new URL("libraries.json", import.meta.url), "utf8"));

rmSync(vendor, { recursive: true, force: true });
for (const library of libraries) {
  const installed = new URL(`../../../node_modules/${library.package}/`, import.meta.url);
  const content = readFileSync(new URL(library.file, installed));
  const integrity = `sha384-${createHash("sha384").update(content).digest("base64")}`;
  if (integrity !== library.integrity) {
    throw new Error(
      `${library.package}/${library.file} is ${integrity}, unlike in libraries.json: run npm ci, or update the pin`,
    );
  }
  for (const file of [library.file, ...readdirSync(installed).filter((name) => name.startsWith("LICENSE"))]) {
    cpSync(new URL(file, installed), new URL(`${library.package}@${library.version}/${file}`, vendor));
  }
}
