import assert from "node:assert/strict";
import {
  browserTest,
  button,
  clickMap,
  command,
  downloaded,
  expectStatus,
  openDemo,
  openTab,
  pixelOf,
  planAfter,
  printed,
  saved,
  serve,
  upload,
  writeTemp,
} from "./harness.js";

const rescueTrips = (dispatch) => dispatch.features.map((route) => route.properties).filter((trip) => trip.stage === 1);
const along = ({ geometry: { coordinates } }, share) => coordinates[Math.floor(coordinates.length * share)];
const portalsUsed = (dispatch) => [...new Set(rescueTrips(dispatch).map((trip) => trip.portal))];
const inRow = (page, list, depot, name) =>
  page.locator(`${list} li`, { hasText: depot }).getByRole("button", { name, exact: true });

async function search(page, text) {
  await page.getByRole("combobox").fill(text);
  await page.getByRole("option").first().click();
}

browserTest(
  "an incident is played through: a collapse, a landslide, vehicles gone, a silent depot, a second site",
  async (page) => {
    const { depots } = (await (await fetch(`${await serve("demo")}v1/info`)).json()).scenario;
    const phones = depots.map((depot, i) => ({ ...depot, phone: `+1 555 010${i} / 119` }));
    const scenario = { depots: phones, rescue: { demand: { small: 2 }, deadline_min: 90 } };
    await page.goto(await serve("serve", "sample", "--scenario", writeTemp("duty.json", JSON.stringify(scenario))));

    // The tunnel is under construction, so one portal is used, and a click takes the other.
    const collapse = await planAfter(page, () => search(page, "Greyhorn Base"));
    const [nearer] = portalsUsed(collapse);
    assert.match(await page.locator(".portals").textContent(), new RegExp(`Every route goes to the ${nearer} portal`, "i"));
    assert.match(await page.locator(".verdict").textContent(), /under construction/);
    const other = collapse.plan.site.portals.find(({ label }) => label !== nearer);
    assert.deepEqual(portalsUsed(await planAfter(page, () => clickMap(page, other.location))), [other.label]);
    await planAfter(page, () => button(page, "Any portal").click());
    await planAfter(page, () => button(page, "East portal").click());
    const named = await planAfter(page, () => page.getByLabel("Name of the incident").fill("Greyhorn east"));
    assert.equal(await page.locator(".where h2").textContent(), "Greyhorn east");

    await button(page, "Close road").click();
    const landslide = await planAfter(page, () => clickMap(page, along(named.features[0], 0.3)));
    assert.ok(landslide.plan.rescue.last_arrival_min > named.plan.rescue.last_arrival_min);

    const [first] = rescueTrips(landslide);
    assert.equal(
      await page.locator(".calls a").first().getAttribute("href"),
      `tel:${first.depot_phone.split("/")[0].replaceAll(" ", "")}`,
    );
    await planAfter(page, () => inRow(page, ".calls", first.depot_name, "Gone").click());
    await button(page, "Position").click();
    const moved = await planAfter(page, () => clickMap(page, along(landslide.features[0], 0.5)));
    assert.deepEqual(
      rescueTrips(moved).map((trip) => [trip.depot, trip.vehicles, trip.under_way]),
      [[first.depot, 2, true]],
    );
    assert.ok(moved.plan.rescue.last_arrival_min < landslide.plan.rescue.last_arrival_min);

    const crane = (dispatch) => rescueTrips(dispatch).find((trip) => trip.size === "large");
    const asked = crane(await planAfter(page, () => page.getByLabel("Large", { exact: true }).fill("1")));
    const noAnswer = () => planAfter(page, () => inRow(page, ".calls", asked.depot_name, "No answer").click());
    assert.notEqual(crane(await noAnswer()).depot, asked.depot);
    assert.equal(crane(await planAfter(page, () => button(page, "Undo").click())).depot, asked.depot);
    await noAnswer();

    await button(page, "Add another site").click();
    await planAfter(page, () => search(page, "Saddle Tunnel"));
    await planAfter(page, () => page.getByLabel("Deadline, min").fill("1"));
    assert.match(await page.locator(".sites").textContent(), /^AGreyhorn eastOn time.*BSaddle.*Late by/);
    const both = await planAfter(page, () => button(page, "More urgent").last().click());
    assert.deepEqual(
      both.plan.incidents.map(({ id }) => id),
      ["B", "A"],
    );
    assert.deepEqual(
      rescueTrips(both)
        .filter((trip) => trip.under_way)
        .map((trip) => [trip.incident, trip.vehicles]),
      [["A", 2]],
    );
    assert.ok(rescueTrips(both).every((trip) => trip.under_way || trip.depot !== asked.depot));

    // All of it survives a file, the command line and a link.
    const file = writeTemp("incident.json", await downloaded(page, "Save"));
    assert.deepEqual((await command("dispatch", "sample", file)).plan, both.plan);
    await button(page, "Share").click();
    const link = await page.locator(".message input").inputValue();
    const colleague = await page.context().newPage();
    assert.deepEqual((await planAfter(colleague, () => colleague.goto(link))).plan, both.plan);
    assert.deepEqual(await saved(colleague), await saved(page));
    await openDemo(colleague);
    assert.deepEqual((await planAfter(colleague, () => upload(colleague, "Open", file))).plan, both.plan);
  },
);

browserTest("vehicles that the tunnel does not admit are shown stopping at its portal", async (page) => {
  const { plan } = await openDemo(page);
  const scenario = {
    ...(await saved(page)),
    closures: [{ type: "Feature", geometry: null, properties: { osm_way: plan.site.osm_way } }],
  };
  const [trip] = rescueTrips(await planAfter(page, () => upload(page, "Open", writeTemp("shut.json", JSON.stringify(scenario)))));
  const metres = Math.round(trip.short_m).toLocaleString("en");
  assert.match(
    await page.locator(".verdict").textContent(),
    new RegExp(`stop at the ${trip.portal} portal, ${metres} m from`, "i"),
  );
  await openTab(page, "Roads");
  await page.locator(".closures strong", { hasText: plan.site.name }).waitFor();
});

browserTest("the search shows a road, a place or coordinates, and moves the site only when asked", async (page) => {
  const { plan } = await openDemo(page);
  const before = await saved(page);
  for (const [text, kind] of [
    ["Gorge Road", /Road/],
    ["Ouzelby", /Place/],
    ["30°27'52\"N 150°25'06\"W", /Coordinates/],
  ]) {
    await search(page, text);
    assert.match(await page.locator(".found-card .hint").textContent(), kind);
    assert.deepEqual(await saved(page), before);
  }
  assert.notDeepEqual((await planAfter(page, () => button(page, "Site is here").click())).plan.site.location, plan.site.location);
});

browserTest("a plan that may well be late is not green, and a calibration changes its times", async (page, faults) => {
  const { last_arrival_min } = (await openDemo(page)).plan.rescue;
  const { plan } = await planAfter(page, () => page.getByLabel("Deadline, min").fill(String(Math.ceil(last_arrival_min))));
  assert.ok(plan.rescue.on_time);
  assert.match(
    await page.locator(".outcome.at_risk").textContent(),
    new RegExp(`Chance on time${plan.rescue.on_time_pct} %.*default spread`),
  );

  await openTab(page, "Roads");
  await upload(page, "Load a calibration", writeTemp("other.json", '{"site": [1, 2]}'));
  assert.match(await page.getByRole("alert").textContent(), /other\.json.*site/s);
  expectStatus(faults, 400);
  const ratios = { p10: 0.9, p90: 1.1 };
  const figures = {
    constant_s: 600,
    junction_s: 0,
    roads: {},
    bends: 1,
    climbs: 1,
    descents: 1,
    spread: { short: ratios, long: ratios },
  };
  const calibration = { version: 1, small: figures, medium: figures, large: figures };
  const slower = await planAfter(page, () =>
    upload(page, "Load a calibration", writeTemp("ours.json", JSON.stringify(calibration))),
  );
  assert.ok(slower.plan.rescue.last_arrival_min > last_arrival_min + 9);
  assert.doesNotMatch(await page.locator(".verdict").textContent(), /default spread/);
  assert.deepEqual((await saved(page)).calibration, calibration);
  assert.deepEqual((await planAfter(page, () => button(page, "Remove the calibration").click())).plan, plan);
});

browserTest(
  "on a phone a route's card has its steps and its GPX, and leaves the route in view",
  async (page) => {
    const dispatch = await openDemo(page);
    const [route] = dispatch.features;
    await page.locator(".timeline button").first().tap();
    assert.ok((await page.locator(".via").textContent()).includes(route.properties.via));
    const { steps } = dispatch.details[0];
    assert.deepEqual(
      await page.locator(".step span").allTextContents(),
      steps.map(({ text }) => text),
    );
    assert.deepEqual(
      await page.locator(".steps .notice").allTextContents(),
      steps.flatMap(({ warnings }) => warnings.map(({ text }) => text)),
    );
    for (const share of [0, 0.5, 0.99]) {
      const at = await pixelOf(page, along(route, share));
      assert.ok(
        await page.evaluate(([x, y]) => !!document.elementFromPoint(x, y).closest("#map"), at),
        `${share} of the way is covered`,
      );
    }
    const gpx = await downloaded(page, "GPX");
    assert.equal(gpx.match(/<trk>/g).length, 1);
    assert.equal(gpx.match(/<rtept /g).length, steps.length);
  },
  { viewport: { width: 390, height: 780 }, hasTouch: true },
);

browserTest("the order is the server's page, whole or for one depot", async (page) => {
  const dispatch = await openDemo(page);
  const senders = [...new Set(dispatch.features.map(({ properties }) => properties.depot_name))];
  const whole = await printed(page, button(page, "Print order"));
  assert.deepEqual(
    senders.filter((name) => !whole.includes(name)),
    [],
  );
  const sheet = await printed(page, button(page, "Print sheet").first());
  assert.deepEqual(
    senders.filter((name) => sheet.includes(name)),
    [rescueTrips(dispatch)[0].depot_name],
  );
  await button(page, "Download").click();
  assert.match(await downloaded(page, "Order (HTML)"), /^<!doctype html>/i);
});
