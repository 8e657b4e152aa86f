import assert from "node:assert/strict";
import {
  browserTest,
  button,
  expectStatus,
  importRegion,
  lookAt,
  openTab,
  pixelOf,
  planAfter,
  saved,
  serve,
  writeTemp,
} from "./harness.js";

// A dual carriageway whose sides are 22 m apart, and a slow road that loops round to the north of it.
const nodes = {
  1: [117, 31],
  2: [117.01, 31],
  3: [117.19, 31],
  4: [117.2, 31],
  5: [117.011, 31.0002],
  6: [117.189, 31.0002],
  7: [117.1, 31.1],
};
const dual = { highway: "trunk", oneway: "yes", name: "Valley Road" };
const ways = {
  10: [[1, 2], { highway: "primary" }],
  11: [[2, 3], dual],
  12: [[3, 6, 5, 2], dual],
  13: [[3, 4], { highway: "primary" }],
  14: [[2, 7, 3], { highway: "tertiary", name: "Hill Road" }],
};
const [eastbound, westbound] = [11, 12];

async function serveValley() {
  const nodeXml = Object.entries(nodes).map(([id, [lon, lat]]) => `<node id="${id}" lon="${lon}" lat="${lat}"/>`);
  const wayXml = Object.entries(ways).map(([id, [refs, tags]]) => {
    const parts = [
      ...refs.map((ref) => `<nd ref="${ref}"/>`),
      ...Object.entries(tags).map(([k, v]) => `<tag k="${k}" v="${v}"/>`),
    ];
    return `<way id="${id}">${parts.join("")}</way>`;
  });
  const region = await importRegion(writeTemp("valley.osm", `<osm version="0.6">${nodeXml.join("")}${wayXml.join("")}</osm>`));
  const scenario = {
    site: nodes[4],
    depots: [{ id: "west", location: nodes[1], vehicles: { large: 1 } }],
    rescue: { demand: { large: 1 } },
  };
  return serve("serve", region, "--scenario", writeTemp("valley.json", JSON.stringify(scenario)));
}

browserTest(
  "a click on a route closes the carriageway that it drives, at any zoom, and the other unless told not to",
  async (page) => {
    const address = await serveValley();
    const via = (dispatch) => dispatch.features[0].properties.via;
    assert.match(via(await planAfter(page, () => page.goto(address))), /Valley Road/);

    /** Clicks three pixels north of the route, which is nearer to the other carriageway, and returns the closures. */
    async function close(zoom, ...choices) {
      await lookAt(page, [117.1, 31], zoom);
      await button(page, "Close road").first().click();
      for (const choice of choices) await page.locator(".prompt").getByText(choice).click();
      const [x, y] = await pixelOf(page, [117.1, 31]);
      assert.match(via(await planAfter(page, () => page.mouse.click(x, y - 3))), /Hill Road/, `zoom ${zoom}`);
      const { closures } = await saved(page);
      await planAfter(page, () => button(page, "Undo").click());
      return closures.map(({ osm_way, geometry }) => [osm_way, geometry?.type ?? "whole"]);
    }
    for (const zoom of [10, 12, 16]) {
      assert.deepEqual(await close(zoom), [
        [eastbound, "Point"],
        [westbound, "Point"],
      ]);
    }
    assert.deepEqual(await close(10, "Both carriageways"), [[eastbound, "Point"]]);
    await openTab(page, "Roads");
    assert.deepEqual(await close(12, "Whole way"), [
      [eastbound, "whole"],
      [westbound, "whole"],
    ]);
  },
);

browserTest("a site with no road gets the nearest one, and a way in that is drawn from it", async (page, faults) => {
  const address = await serveValley();
  await planAfter(page, () => page.goto(address));
  await button(page, "Set site").click();
  await page.mouse.click(...(await pixelOf(page, [117.1, 31.03])));
  assert.match(await page.getByRole("alert").textContent(), /nearest road is .*Valley Road.* m away/);
  expectStatus(faults, 422);

  await button(page, "Draw the rest of the way").click();
  await page.mouse.click(...(await pixelOf(page, [117.105, 31.012])));
  const drawn = await planAfter(page, () => button(page, "Finish the way in").click());
  const slower = await planAfter(page, () => page.getByLabel("Speed on the way in").fill("5"));
  const { site, site_road } = await saved(page);
  assert.equal(site_road.geometry.coordinates.length, 3);
  assert.deepEqual(site_road.geometry.coordinates[2], site);
  const delayMin = slower.plan.rescue.last_arrival_min - drawn.plan.rescue.last_arrival_min;
  assert.ok(delayMin > 25 && delayMin < 31, `3.5 km at 5 km/h in place of 15 took ${delayMin} min more`);
});
