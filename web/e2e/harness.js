// Real servers and a real browser, and a page that fails its test on any console error or outside request.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../../", import.meta.url));
const binary = process.env.RESCUEROUTE_BIN ?? join(root, "bin", "rescueroute");
const executablePath = ["chromium", "chromium-browser"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

const folder = mkdtempSync(join(tmpdir(), "rescueroute-e2e-"));
const servers = new Map();
const children = [];
let launched;

after(async () => {
  for (const child of children) child.kill();
  await (await launched)?.close();
  rmSync(folder, { recursive: true });
});

export function writeTemp(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Runs the command line, and returns what it prints as JSON. */
export async function command(...args) {
  return JSON.parse((await promisify(execFile)(binary, args, { maxBuffer: 1 << 28 })).stdout);
}

/** Imports an extract, and returns the path of the region file. */
export async function importRegion(extract) {
  await promisify(execFile)(binary, ["import", extract, "-o", `${extract}.rrg`]);
  return `${extract}.rrg`;
}

/** Starts a server, once for each list of arguments, and returns its address. */
export function serve(...args) {
  const start = (resolve, reject) => {
    const child = spawn(binary, [...args, "--listen", "127.0.0.1:0"], { stdio: ["ignore", "ignore", "pipe"] });
    let log = "";
    children.push(child);
    child.on("error", reject).on("exit", () => reject(new Error(log)));
    child.stderr.on("data", (text) => {
      log += text;
      const address = log.match(/listening on (http:\S+)\s/)?.[1];
      if (address) resolve(`${address}/`);
    });
  };
  if (!servers.has(String(args))) servers.set(String(args), new Promise(start));
  return servers.get(String(args));
}

const isLocal = (url) => url.hostname === "127.0.0.1" || url.protocol === "file:";

/**
 * Defines a test that gets a blank page, and the list of that page's faults, from which it takes
 * any that it expects. The options are Playwright's, for the browser context.
 */
export function browserTest(name, body, options) {
  const skip = !executablePath && !process.env.CI && "chromium is not on PATH";
  test(name, { skip }, async (t) => {
    assert.ok(executablePath, "chromium is not on PATH, and CI must run the browser tests");
    launched ??= chromium.launch({
      executablePath,
      args: ["--disable-gpu", "--disable-gpu-compositing", "--disable-software-rasterizer", "--disable-quic"],
    });
    const context = await (await launched).newContext({
      viewport: { width: 1280, height: 800 },
      locale: "en-GB",
      reducedMotion: "reduce",
      ...options,
    });
    const faults = [];
    // A poll for progress gets 404 if its request has just ended.
    const isLatePoll = (message) => message.location().url.includes("v1/progress/") && message.text().includes("404");
    context.on("console", (message) => message.type() === "error" && !isLatePoll(message) && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(error.error().stack));
    await context.route(
      (url) => !isLocal(url),
      (route) => {
        faults.push(`outside request: ${route.request().url()}`);
        return route.abort();
      },
    );
    try {
      await body(await context.newPage(), faults);
    } finally {
      for (const fault of faults) t.diagnostic(fault);
      await context.close();
    }
    assert.deepEqual(faults, []);
  });
}

/** Takes the browser's complaints about an HTTP status out of the faults, and fails if there is none. */
export function expectStatus(faults, status) {
  const others = faults.filter((fault) => !fault.includes(`status of ${status}`));
  assert.ok(others.length < faults.length, `no request got ${status}`);
  faults.splice(0, faults.length, ...others);
}

export const ready = (page) => page.locator(".verdict[data-status=ready]").waitFor();

/** Does something that makes the app ask for a result, and returns that result. */
export async function answerTo(page, path, action) {
  const [response] = await Promise.all([page.waitForResponse((r) => r.url().includes(path) && r.ok()), action()]);
  return response.json();
}

/** Does something that leads to a new plan, and returns the plan once it is shown. */
export async function planAfter(page, action) {
  const dispatch = await answerTo(page, "v1/dispatch", action);
  await ready(page);
  return dispatch;
}

export async function openDemo(page) {
  const address = await serve("demo");
  return planAfter(page, () => page.goto(address));
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const openTab = (page, name) => page.getByRole("tab", { name }).click();

/** Returns where a longitude and latitude are on the screen, once the roads there are drawn. */
export async function pixelOf(page, [lon, lat]) {
  await page.waitForFunction(() => !document.querySelector(".leaflet-roads-pane .leaflet-tile:not(.leaflet-tile-loaded)"));
  return page.evaluate(
    async (at) => {
      const { map } = await import("./js/map/map.js");
      const [point, frame] = [map.latLngToContainerPoint(at), map.getContainer().getBoundingClientRect()];
      return [frame.left + point.x, frame.top + point.y];
    },
    [lat, lon],
  );
}

export function lookAt(page, [lon, lat], zoom) {
  return page.evaluate(async (view) => void (await import("./js/map/map.js")).map.setView(...view), [[lat, lon], zoom]);
}

export const clickMap = async (page, at) => page.mouse.click(...(await pixelOf(page, at)));

export async function upload(page, buttonName, path) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, buttonName).click()]);
  await chooser.setFiles(path);
}

/** Loads a table that needs no correction. */
export async function loadTable(page, buttonName, path) {
  await upload(page, buttonName, path);
  await page.locator("#table .primary").click();
}

/** Returns the text of the file that a button downloads. */
export async function downloaded(page, buttonName) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, buttonName).click()]);
  return readFileSync(await download.path(), "utf8");
}

export const saved = async (page) => JSON.parse(await downloaded(page, "Save"));

/** Presses a button that prints, and returns the text of the page that goes to the printer. */
export async function printed(page, printButton) {
  const [frame] = await Promise.all([page.waitForEvent("frameattached"), printButton.click()]);
  await frame.locator("h1").first().waitFor({ state: "attached" });
  return frame.locator("body").textContent();
}
