import assert from "node:assert/strict";
import {
  answerTo,
  browserTest,
  button,
  clickMap,
  expectStatus,
  openDemo,
  openTab,
  pixelOf,
  planAfter,
  ready,
  serve,
} from "./harness.js";

const routesOf = (dispatch, stage) => dispatch.features.filter((route) => route.properties.stage === stage);
const along = ({ geometry: { coordinates } }, share) => coordinates[Math.floor(coordinates.length * share)];
const largeRoute = (dispatch) => routesOf(dispatch, 1).find((route) => route.properties.size === "large");

/** Checks the verdict, the table and the map against the server's answer. */
async function assertShows(page, dispatch, stage) {
  const trips = routesOf(dispatch, stage).map((route) => route.properties);
  const rows = await page
    .locator(".timeline tbody tr")
    .evaluateAll((all) => all.map((row) => `${row.querySelector("button").textContent}: ${row.querySelector("b").textContent}`));
  assert.deepEqual(rows.sort(), trips.map((trip) => `${trip.depot_name}: ${trip.vehicles} ${trip.size}`).sort());
  for (const [size, colour] of Object.entries({ small: "0, 114, 178", medium: "230, 159, 0", large: "204, 121, 167" })) {
    const strokes = await page
      .locator(`#map .route.${size}`)
      .evaluateAll((lines) => lines.map((line) => getComputedStyle(line).stroke));
    assert.deepEqual(
      strokes,
      trips.filter((trip) => trip.size === size).map(() => `rgb(${colour})`),
    );
  }
  const overMin =
    Number.parseFloat(await page.locator(".verdict dd").first().textContent()) - dispatch.plan.rescue.last_arrival_min;
  assert.ok(overMin > -1e-9 && overMin < 0.1, `the last arrival is shown ${overMin} min off`);
}

browserTest("the demo opens on its plan, over relief, roads and names that do not collide", async (page) => {
  const dispatch = await openDemo(page);
  await assertShows(page, dispatch, 1);
  assert.match(await page.locator(".verdict").textContent(), /On time.*Made-up sample region/s);

  await pixelOf(page, dispatch.plan.site.location);
  await page.locator(".label-village").first().waitFor();
  for (const pane of ["tile", "roads"]) {
    await page.waitForFunction(
      (selector) =>
        [...document.querySelectorAll(selector)].some((c) => c.getContext("2d").getImageData(0, 0, 256, 256).data.some(Boolean)),
      `.leaflet-${pane}-pane canvas`,
    );
  }
  const boxes = await page
    .locator(".label")
    .evaluateAll((labels) => labels.map((label) => label.getBoundingClientRect().toJSON()));
  const collide = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  assert.ok(boxes.length > 5);
  assert.deepEqual(
    boxes.filter((a) => boxes.some((b) => collide(a, b))),
    [],
  );
});

browserTest(
  "a tap sets the site, and demands decide the verdict",
  async (page, faults) => {
    const { site } = (await (await fetch(`${await serve("demo")}v1/info`)).json()).scenario;
    await page.goto(await serve("serve", "sample"));
    await page.getByText("Where is the collapse?").waitFor();
    await page.touchscreen.tap(4, 300); // beyond the region
    await page.getByText("No plan").waitFor();
    expectStatus(faults, 422);
    await page.getByRole("alert").getByRole("button", { name: "Set site" }).tap();
    const first = await planAfter(page, async () => page.touchscreen.tap(...(await pixelOf(page, site))));
    assert.ok(first.plan.site.tunnel);
    await assertShows(page, first, 1);

    await assertShows(page, await planAfter(page, () => page.getByLabel("Deadline, min").fill("1")), 1);
    assert.match(await page.locator(".verdict strong").textContent(), /^Late by/);
    const { plan } = await planAfter(page, () => page.getByLabel("Large", { exact: true }).fill("500"));
    assert.match(await page.locator(".verdict").textContent(), new RegExp(`rescue: ${plan.rescue.shortfall.large} large`));

    await page.getByLabel("Small", { exact: true }).fill("-3");
    await page.keyboard.press("Tab");
    await page.getByText("Small must be a whole number").waitFor();
    assert.equal(await page.getByLabel("Small", { exact: true }).inputValue(), "2");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 768);
  },
  { viewport: { width: 768, height: 1024 }, hasTouch: true },
);

browserTest("closing a road or an area gives a new plan and says what changed", async (page) => {
  const open = await openDemo(page);
  const spot = along(largeRoute(open), 0.5);
  await button(page, "Close road").click();
  const closed = await planAfter(page, () => clickMap(page, spot));
  assert.ok(closed.plan.rescue.last_arrival_min > open.plan.rescue.last_arrival_min);
  await assertShows(page, closed, 1);
  assert.match(await page.locator(".changes").textContent(), /Last arrival, min[\d.]+ → [\d.]+ \(\+/);
  await page.locator("#map .closure-pin").waitFor();

  await openTab(page, "Roads");
  assert.deepEqual((await planAfter(page, () => button(page, "Reopen").click())).plan, open.plan);

  await openTab(page, "Rescue");
  await button(page, "Close area").click();
  const [x, y] = await pixelOf(page, spot);
  for (const [dx, dy] of [
    [-25, -25],
    [25, -25],
    [0, 30],
  ])
    await page.mouse.click(x + dx, y + dy);
  const fenced = await planAfter(page, () => button(page, "Close this area").click());
  assert.ok(fenced.plan.rescue.last_arrival_min > open.plan.rescue.last_arrival_min);
  await assertShows(page, fenced, 1);
  await planAfter(page, () => button(page, "Undo").click());
  await assertShows(page, open, 1);
});

browserTest("picking a plan on the front redraws the map and the table", async (page) => {
  const { front, chosen } = (await openDemo(page)).plan.reconstruction;
  const dearest = front.findIndex(({ cost }) => front.every((other) => other.cost <= cost));
  assert.notEqual(dearest, chosen);
  await openTab(page, "Reconstruction");
  const picked = await planAfter(page, () => page.locator(".front g circle").nth(dearest).click({ force: true }));
  assert.equal(picked.plan.reconstruction.chosen, dearest);
  await assertShows(page, picked, 2);

  const { reconstruction } = (await planAfter(page, () => button(page, "Cheapest").click())).plan;
  assert.equal(front[reconstruction.chosen].cost, Math.min(...front.map(({ cost }) => cost)));
  await planAfter(page, () => page.getByLabel("Supplies, m³").fill("3000"));
  assert.equal(await button(page, "Balanced").getAttribute("aria-pressed"), "true", "a plan's number does not outlive its front");
});

browserTest("a route, a road and an obstacle explain themselves", async (page) => {
  const dispatch = await openDemo(page);
  await clickMap(page, along(largeRoute(dispatch), 0.5));
  assert.equal(await page.locator(".route-card .profile polyline").count(), 2);
  assert.match(await page.locator(".route-card").textContent(), /under construction/);
  const { factors } = await answerTo(page, "v1/road", () => button(page, "About this road").click());
  await page.locator(".factors").waitFor();
  const largeForward = await page.locator(".factors tbody tr > :nth-child(6)").allTextContents();
  assert.deepEqual(
    largeForward.slice(1, 7),
    [1, 2, 3, 4, 5, 6].map((k) => factors.large.forward[`k${k}`].toFixed(2)),
  );

  await openTab(page, "Fleet");
  const { plan } = await planAfter(page, () => page.getByLabel("Large: Width, m").fill("14"));
  const stops = plan.travel.flatMap(({ obstacle }) => obstacle?.description ?? []);
  assert.ok(stops.length > 0);
  await openTab(page, "Rescue");
  await page.locator(".obstacles button").first().click();
  assert.ok(stops.includes(await page.locator(".obstacle-card p").first().textContent()));
  assert.equal(await page.locator("#map .obstacle-pin").count(), await page.locator(".obstacles li").count());
});

browserTest("an old plan never passes for the current one", async (page, faults) => {
  await openDemo(page);
  const small = page.getByLabel("Small", { exact: true });
  await page.route("**/v1/dispatch*", () => {}, { times: 1 });
  const [held] = await Promise.all([page.waitForRequest("**/v1/dispatch*"), small.fill("3")]);
  assert.doesNotMatch(await page.locator(".verdict").textContent(), /On time/);
  assert.equal(await page.locator("#map.stale, .result[aria-busy=true]").count(), 2);
  assert.ok(await button(page, "Print order").isDisabled());

  const [cancelled, newer] = await Promise.all([
    page.waitForEvent("requestfailed", (r) => r === held),
    planAfter(page, () => small.fill("4")),
  ]);
  assert.match(cancelled.failure().errorText, /ABORTED/);
  await assertShows(page, newer, 1);

  await page.route("**/v1/dispatch*", (route) => route.fulfill({ status: 503 }), { times: 1 });
  await small.fill("5");
  await page.getByText("The server is busy").waitFor();
  assert.equal(await page.locator("#map .route, .timeline").count(), 0);
  assert.ok(await button(page, "Print order").isDisabled());
  await button(page, "Try again").click();
  await ready(page);
  expectStatus(faults, 503);
});
