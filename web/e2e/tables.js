import assert from "node:assert/strict";
import {
  answerTo,
  browserTest,
  button,
  downloaded,
  expectStatus,
  loadTable,
  openDemo,
  openTab,
  saved,
  serve,
  upload,
  writeTemp,
} from "./harness.js";

const demoInfo = async () => (await fetch(`${await serve("demo")}v1/info`)).json();

browserTest("a refused table loads once its columns are named, and closures load from a layer", async (page, faults) => {
  const { location } = (await demoInfo()).scenario.depots[0];
  const [route] = (await openDemo(page)).features;
  await openTab(page, "Fleet");
  await upload(page, "Load from a file", writeTemp("wachen.csv", `name,lon,lat,Kräne,turnout\nNord,${location},2,90\n`));
  await page.getByRole("alert").filter({ hasText: "Kräne" }).waitFor();
  assert.ok(await button(page, "Load").isDisabled());
  await page.getByLabel("Read Kräne as").selectOption("large");
  await page.getByLabel("Unit of turnout").selectOption("s");
  await button(page, "Load 1 depot").click();
  const [depot] = (await saved(page)).depots;
  assert.deepEqual([depot.vehicles, depot.turnout_min], [{ small: 0, medium: 0, large: 2 }, 1.5]);
  expectStatus(faults, 400);

  const geometry = { type: "Point", coordinates: route.geometry.coordinates[3].slice(0, 2) };
  const features = [{ type: "Feature", geometry, properties: { name: "Mud", slowdown: 2 } }];
  await openTab(page, "Roads");
  await loadTable(page, "Load from a file", writeTemp("mud.geojson", JSON.stringify({ type: "FeatureCollection", features })));
  assert.deepEqual((await saved(page)).closures, [{ name: "Mud", slowdown: 2, geometry }]);
});

browserTest("the studies take the user's demand, districts, candidates and sites", async (page) => {
  const { scenario, bbox } = await demoInfo();
  const [west, south, east, north] = bbox;
  const rows = scenario.depots.slice(0, 3).map(({ location }, i) => `P${i},${location},${10 ** i}`);
  const points = writeTemp("points.csv", ["name,lon,lat,population", ...rows].join("\n"));
  const ring = `${west} ${south},${east} ${south},${east} ${north},${west} ${north},${west} ${south}`;
  await openDemo(page);
  await openTab(page, "Coverage");
  await page.getByText("Use your own data").click();
  await loadTable(page, "Load: Demand", points);
  await loadTable(page, "Load: Districts", writeTemp("districts.csv", `county,WKT\nAll,"POLYGON((${ring}))"\n`));
  await page.locator(".districts").waitFor();
  assert.deepEqual(await page.locator(".districts tbody th").allTextContents(), ["All"]);
  assert.equal(await page.locator(".bands tbody td:nth-child(3)").first().textContent(), "3");
  await button(page, "Download").click();
  assert.match(await downloaded(page, "CSV by district"), /^All,.*\b111\b/m);

  await button(page, "New depots").click();
  await page.getByText("Your own data").click();
  await page.locator(".sited").waitFor();
  const { siting } = await answerTo(page, "v1/siting", () => loadTable(page, "Load: Candidates", points));
  assert.deepEqual([siting.candidates, siting.before.weight], [3, 111]);

  await button(page, "Tunnels").click();
  await page.getByText("Your own data").click();
  await loadTable(page, "Load: Sites", points);
  await page.locator(".tunnel", { hasText: "P0" }).waitFor();
  assert.deepEqual((await page.locator(".tunnel strong").allTextContents()).sort(), ["P0", "P1", "P2"]);
});
