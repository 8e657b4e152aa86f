import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import {
  browserTest,
  button,
  clickMap,
  command,
  downloaded,
  expectStatus,
  loadTable,
  openDemo,
  openTab,
  pixelOf,
  planAfter,
  ready,
  saved,
  serve,
  upload,
  writeTemp,
} from "./harness.js";

const demoScenario = async () => (await (await fetch(`${await serve("demo")}v1/info`)).json()).scenario;

browserTest("a name from a depot file is only ever text", async (page) => {
  const name = "<img src=x onerror=alert(1)>";
  const [lon, lat] = (await demoScenario()).depots[0].location;
  await openDemo(page);
  await openTab(page, "Fleet");
  const table = writeTemp("depots.csv", `id,name,lon,lat,small,medium,large\n<b>1,${name},${lon},${lat},40,30,40\n`);
  await planAfter(page, () => loadTable(page, "Load from a file", table));
  assert.deepEqual(await page.locator(".depots strong").allTextContents(), [name]);
  await openTab(page, "Rescue");
  await page.locator(".timeline button").first().click();
  for (const place of [".timeline button", ".route-card h2", ".label-depot", ".changes", ".calls strong"]) {
    await page.locator(place, { hasText: name }).first().waitFor({ state: "attached" });
  }
  assert.equal(await page.locator("img[src=x]").count(), 0);
});

browserTest("depots can be added, edited, moved and removed", async (page) => {
  const { depots } = await demoScenario();
  const line = (await openDemo(page)).features[0].geometry.coordinates;
  const camp = line[Math.floor(line.length / 2)];
  await button(page, "Add depot").click();
  await planAfter(page, () => clickMap(page, camp));
  await page.getByLabel("Name", { exact: true }).fill("Portal camp");
  const { plan } = await planAfter(page, () => page.getByLabel("Small", { exact: true }).fill("7"));
  assert.deepEqual(plan.rescue.dispatch[0], { depot: "new-1", size: "small", vehicles: 7 });
  assert.equal(plan.fleet_assumed, false);
  const called = await planAfter(page, () => page.getByLabel("Phone").fill("118"));
  assert.equal(called.features[0].properties.depot_phone, "118");

  await planAfter(page, () => page.getByLabel("Latitude").fill(String(camp[1] + 0.02)));
  const [x, y] = await pixelOf(page, [camp[0], camp[1] + 0.02]);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y, { steps: 3 });
  await planAfter(page, () => page.mouse.up());
  const [moved] = (await saved(page)).depots;
  assert.equal(moved.name, "Portal camp");
  assert.ok(moved.location[0] > camp[0] + 0.01);

  await button(page, "Remove depot").click();
  assert.deepEqual((await saved(page)).depots, depots);
});

browserTest("a scenario loses nothing on its way through the app, a link and the command line", async (page) => {
  const { site, depots, rescue, reconstruction } = await demoScenario();
  const way = (await openDemo(page)).plan.site.osm_way;
  const scenario = {
    site,
    site_way: way,
    depots: depots.slice(0, 3).map((depot, i) => ({ ...depot, name: `救援站 [ ${i} ]`, turnout_min: i })),
    rescue,
    reconstruction: { ...reconstruction, supplies_m3: 1800, max_surplus_m3: null, max_plans: 7, solver: "exact", seed: 1 },
    vehicles: { large: { wheelbase_m: 8 } },
    closures: [{ name: "Mud", geometry: { type: "Point", coordinates: site }, slowdown: 2 }],
    open_ways: [way],
    speed_model: "paper",
    date: "2027-01-15",
  };
  const longSeed = '"seed": 18446744073709551615';
  const text = JSON.stringify(scenario).replace('"seed":1', longSeed);
  await planAfter(page, () => upload(page, "Open", writeTemp("utf16.json", Buffer.from(`\ufeff${text}`, "utf16le"))));
  const { plan } = await planAfter(page, () => page.getByLabel("Deadline, min").fill("35"));
  const file = await downloaded(page, "Save");
  assert.deepEqual(JSON.parse(file), { ...JSON.parse(text), rescue: { ...rescue, deadline_min: 35 } });
  assert.ok(file.includes(longSeed));

  const printed = await command("dispatch", "sample", writeTemp("saved.json", file));
  assert.deepEqual(printed.plan, plan);
  await button(page, "Download").click();
  assert.deepEqual(JSON.parse(await downloaded(page, "GeoJSON")), printed);

  await button(page, "Share").click();
  const link = await page.locator(".message input").inputValue();
  const other = await page.context().newPage();
  assert.deepEqual((await planAfter(other, () => other.goto(link))).plan, plan);
  assert.deepEqual((await planAfter(other, () => other.reload())).plan, plan);

  await other.goto(link.slice(0, -20));
  await other.getByText("damaged or cut short").waitFor();
  await other.getByText("Where is the collapse?").waitFor();
});

browserTest("a faulty file is named, and changes nothing", async (page, faults) => {
  await openDemo(page);
  const before = await saved(page);
  await upload(page, "Open", writeTemp("typo.json", '{"rescue": {"dedline_min": 5}}'));
  assert.match(await page.getByRole("alert").textContent(), /typo\.json.*dedline_min/s);
  await openTab(page, "Fleet");
  await upload(page, "Load from a file", writeTemp("bad.csv", "id,lon,lat,small\na,east,north,1\n"));
  await page
    .getByRole("alert")
    .filter({ hasText: /bad\.csv.*east/s })
    .waitFor();
  await button(page, "Cancel").click();
  await ready(page);
  assert.deepEqual(await saved(page), before);
  expectStatus(faults, 400);
});

browserTest("a link that the first release made opens whole", async (page) => {
  const hash = readFileSync(new URL("released-link.txt", import.meta.url), "utf8").trim();
  const scenario = JSON.parse(inflateSync(Buffer.from(hash.replace("#scenario=", ""), "base64url")));
  const address = await serve("serve", "sample");
  await planAfter(page, () => page.goto(address + hash));
  assert.deepEqual(await saved(page), scenario);
  await page.locator("#map .closure-pin").waitFor();
});
