// Retakes the manual's pictures of the app, from the sample region: node docs/images/take.js
// It needs bin/rescueroute, Chromium, a Chinese font for the language button, and pngquant to keep the files small.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { browserTest, button, clickMap, openDemo, openTab, planAfter, root, upload, writeTemp } from "../../web/e2e/harness.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * Opens the demo, does something in it, and saves what the page then shows.
 * @param {string} name
 * @param {(page: Page, dispatch: GeoJSON.FeatureCollection<GeoJSON.LineString>) => Promise<unknown>} prepare
 */
function picture(name, prepare) {
  browserTest(name, async (/** @type {Page} */ page) => {
    await prepare(page, await openDemo(page));
    await page.mouse.move(0, 0);
    await page.waitForTimeout(2000); // Tiles and labels are drawn after the answer has come.
    const png = execFileSync("pngquant", ["--nofs", "--strip", "64", "-"], { input: await page.screenshot() });
    writeFileSync(join(root, "docs", "images", `${name}.png`), png);
  });
}

/**
 * Returns the point that lies a share of the way along the rescue route of the large vehicles.
 * @param {GeoJSON.FeatureCollection<GeoJSON.LineString>} dispatch
 * @param {number} share
 */
function onLargeRoute(dispatch, share) {
  const [route] = dispatch.features.filter(({ properties }) => properties?.stage === 1 && properties.size === "large");
  const { coordinates } = route.geometry;
  return coordinates[Math.floor(coordinates.length * share)];
}

picture("app", (page) => openTab(page, "Reconstruction"));

picture("rescue", (page) => openTab(page, "Rescue"));

picture("route", (page) => page.locator(".timeline button").last().click());

picture("sites", async (page, dispatch) => {
  await planAfter(page, () => button(page, "Gone").first().click());
  await button(page, "Position").first().click();
  await planAfter(page, () => clickMap(page, onLargeRoute(dispatch, 0.5)));
  await button(page, "Add another site").click();
  await page.getByRole("combobox").fill("Saddle Tunnel");
  await planAfter(page, () => page.getByRole("option").first().click());
  await page.locator(".sent").scrollIntoViewIfNeeded();
});

picture("road", async (page, dispatch) => {
  await clickMap(page, onLargeRoute(dispatch, 0.3));
  await button(page, "About this road").click();
  await page.getByText("OSM way").first().waitFor();
});

picture("closure", async (page, dispatch) => {
  await openTab(page, "Roads");
  await button(page, "Close road").first().click();
  await planAfter(page, () => clickMap(page, onLargeRoute(dispatch, 0.3)));
});

picture("coverage", async (page) => {
  await openTab(page, "Coverage");
  await page.locator(".bands").scrollIntoViewIfNeeded();
});

picture("change", async (page) => {
  await openTab(page, "Coverage");
  await page.locator(".load", { hasText: "Highmarl" }).getByRole("button", { name: "Try without" }).click();
  await page.locator(".compared").evaluate((table) => table.parentElement?.scrollIntoView());
});

picture("table", async (page) => {
  const rows = [
    "Station,lon,lat,Ambulances,Cranes,Turnout (s),Chief",
    "North,-150.36,30.44,4,1,90,A",
    "South,-150.35,30.42,2,0,120,B",
  ];
  await openTab(page, "Fleet");
  await upload(page, "Load from a file", writeTemp("stations.csv", rows.join("\n")));
  await page.locator(".headings").waitFor();
});

picture("tunnels", async (page) => {
  await openTab(page, "Coverage");
  await button(page, "Tunnels").click();
  await page.locator(".tunnel").nth(1).scrollIntoViewIfNeeded();
});
