import assert from "node:assert/strict";
import { answerTo, browserTest, button, openDemo, openTab, planAfter } from "./harness.js";

browserTest("the coverage view has bands by size, gaps, tunnels and new depots", async (page) => {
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

  const siting = await answerTo(page, "v1/siting", () => button(page, "New depots").click());
  await page.locator("#map .new-pin").first().waitFor();
  assert.deepEqual(
    await page.locator(".proposal strong").allTextContents(),
    siting.features.map(({ properties }) => properties.name),
  );
  assert.ok((await planAfter(page, () => button(page, "Add").first().click())).plan.fleet_assumed);
  assert.match(await page.locator(".verdict").textContent(), /fleet of 1 of the 10 depots is assumed/);

  await openTab(page, "Coverage");
  const tunnels = (await answerTo(page, "v1/readiness", () => button(page, "Tunnels").click())).features.map((f) => f.properties);
  await page.locator("#map .status-pin").first().waitFor();
  assert.deepEqual(
    await page.locator(".tunnel strong").allTextContents(),
    tunnels.map(({ name }) => name),
  );
  await planAfter(page, () => button(page, "Plan").first().click());
  const worseHeading = page.locator(".portals").getByRole("button", { name: `${tunnels[0].portal} portal` });
  const { plan } = await planAfter(page, () => worseHeading.click());
  assert.equal(plan.rescue.last_arrival_min, tunnels[0].last_arrival_min);
});
