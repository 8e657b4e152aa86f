import assert from "node:assert/strict";
import { answerTo, browserTest, button, openDemo, openTab, planAfter, printed } from "./harness.js";

browserTest("the coverage view has bands by size, and gaps", async (page) => {
  await openDemo(page);
  const asked = page.waitForRequest(/v1\/coverage/);
  await openTab(page, "Coverage");
  const sent = Object.keys((await asked).postDataJSON());
  assert.deepEqual(sent, ["depots", "vehicles"], "a study gets the conditions, and no emergency");
  await page.locator(".bands").waitFor();
  assert.equal(await page.locator("#map .route").count(), 0);

  for (const band of [1, 2, 3]) await page.getByLabel(`Band ${band}, min`).fill(String(band));
  const query = "size=large&minutes=1%2C2%2C3&layer=places";
  const { features, summary } = await answerTo(page, query, () => button(page, "Large").click());
  await page.locator(".gap").first().waitFor();
  await page.locator(".bands").waitFor();
  assert.equal(
    await page.locator(".gap").count(),
    features.filter(({ properties: p }) => p.time_min === null || p.time_min > 3).length,
  );
  assert.deepEqual(
    (await page.locator(".bands tbody td:nth-child(3)").allTextContents()).map(Number),
    [...summary.bands, summary.beyond, summary.unreached].map((share) => share.places),
  );
  await page.waitForFunction(() => {
    const painted = (canvas) => canvas.getContext("2d").getImageData(0, 0, 256, 256).data.some(Boolean);
    return [...document.querySelectorAll(".leaflet-bands-pane canvas")].some(painted);
  });
});

const rowsOf = (page, table) =>
  page.locator(`${table} tbody tr`).evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

/** Waits until the map has ground of a colour. */
function paintedIn(page, rgb) {
  return page.waitForFunction((rgb) => {
    const has = (canvas) => canvas.getContext("2d").getImageData(0, 0, 256, 256).data.join().includes(`,${rgb},255,`);
    return [...document.querySelectorAll(".leaflet-bands-pane canvas")].some(has);
  }, rgb);
}

browserTest("a proposed depot keeps the proposal, and is compared with the baseline", async (page) => {
  await openDemo(page);
  await openTab(page, "Coverage");
  await page.getByLabel("Band 1, min").fill("5");
  await button(page, "New depots").click();
  const { features, siting } = await answerTo(page, "minutes=5&objective", () => page.getByLabel("Within, min").fill("5"));
  const names = features.map(({ properties }) => properties.name);
  await page.locator("#map .new-pin").first().waitFor();
  const askedAgain = [];
  page.on("request", (request) => request.url().includes("v1/siting") && askedAgain.push(request.url()));
  for (const _ of names) await button(page, "Add").first().click();
  assert.deepEqual(await page.locator(".proposal strong").allTextContents(), names);
  assert.equal(await button(page, "Added").count(), 2);

  await button(page, "Show before and after").click();
  await page.locator(".compared").waitFor();
  assert.deepEqual(askedAgain, []);
  const [people] = await rowsOf(page, ".compared");
  assert.deepEqual(people.slice(1, 3).map(Number.parseFloat), [siting.before.covered_pct, siting.after.covered_pct]);
  await paintedIn(page, [0x4a, 0x9b, 0xe8]);
  assert.match(await page.locator(".legend").textContent(), /In an earlier band/);

  await button(page, "Back to the baseline").click();
  await page.getByText("The baseline is kept").waitFor();
  await page.locator(".bands").waitFor();
  const { change } = await answerTo(page, "layer=places", () => button(page, "Try without").first().click());
  await page.getByText("1 depot lost").waitFor();
  await paintedIn(page, [0xf5, 0x94, 0x40]);
  assert.ok(change.slower.places > 0);
  assert.equal(await page.locator("#map .change-pin.slower").count(), change.slower.places);
  assert.match(await printed(page, button(page, "Print report")), /baseline/);
});

browserTest("readiness leaves out minor tunnels, tallies as its rows do, and plans the worse heading", async (page) => {
  await openDemo(page);
  await openTab(page, "Coverage");
  const { features } = await answerTo(page, "minor=false", () => button(page, "Tunnels").click());
  const tunnels = features.map(({ properties }) => properties);
  await page.locator("#map .status-pin").first().waitFor();
  assert.deepEqual(
    await page.locator(".tunnel strong").allTextContents(),
    tunnels.map(({ description }) => description),
  );
  await answerTo(page, "minor=true", () => page.getByLabel("Include minor tunnels").check());
  const { plan } = await planAfter(page, () => button(page, "Plan").first().click());
  assert.ok(tunnels[0].portal);
  assert.equal(plan.rescue.last_arrival_min, tunnels[0].last_arrival_min);

  await page.getByLabel("Deadline, min").fill(String(Math.ceil(tunnels[0].last_arrival_min)));
  await openTab(page, "Coverage");
  await page.locator(".tunnel .at_risk").first().waitFor();
  assert.equal(Number(await page.locator(".tallies .at_risk dd").textContent()), await page.locator(".tunnel .at_risk").count());

  await button(page, "New depots").click();
  await page.locator(".sited").waitFor();
  const { siting } = await answerTo(page, "v1/siting", () => button(page, "Serve the tunnels").click());
  assert.equal(siting.before.places, tunnels.length);
});

browserTest("a long study shows its progress, and can be cancelled and started again", async (page) => {
  await openDemo(page);
  await page.route("**/v1/readiness?*", () => {}, { times: 1 }); // never answered
  await page.route("**/v1/progress/*", (route) => route.fulfill({ json: { step: "planning", done: 30, total: 120 } }));
  await openTab(page, "Coverage");
  const asked = page.waitForRequest(/v1\/readiness/);
  await button(page, "Tunnels").click();
  const key = new URL((await asked).url()).searchParams.get("progress");
  await page.waitForRequest((request) => request.url().includes(`v1/progress/${key}`));
  await page.locator(".progress", { hasText: /planning25\s%/ }).waitFor();
  const dropped = page.waitForEvent("requestfailed", (request) => request.url().includes("v1/readiness"));
  await button(page, "Cancel").click();
  await dropped;
  await button(page, "Start again").click();
  await page.locator(".tallies").waitFor();
  assert.equal(await page.locator(".progress").count(), 0);
});
