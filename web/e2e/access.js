import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { browserTest, button, expectStatus, openDemo, planAfter, printed, root, serve, writeTemp } from "./harness.js";

browserTest("the language switches everywhere, and is remembered", async (page) => {
  await openDemo(page);
  await page.locator(".timeline button").first().click();
  await planAfter(page, () => button(page, "中文").click());
  assert.equal(await page.locator("html").getAttribute("lang"), "zh-Hans");
  for (const [place, text] of [
    [".verdict", /按时到达.*虚构/],
    [".route-card", /进入.*在建/],
  ]) {
    assert.match(await page.locator(place).textContent(), text);
  }
  assert.match(await printed(page, button(page, "打印调度令")), /调度令/);
  await planAfter(page, () => page.reload());
  assert.equal(await page.getByRole("tab").first().textContent(), "救援");
});

browserTest("the keyboard alone finds a site, changes the plan and uses the map", async (page) => {
  const { keyboard } = page;
  async function tabTo(locator) {
    const element = await locator.elementHandle();
    for (let presses = 0; !(await element.evaluate((e) => e === document.activeElement)); presses++) {
      assert.ok(presses < 60, `Tab does not reach ${locator}`);
      await keyboard.press("Tab");
    }
  }
  await openDemo(page);
  await tabTo(page.getByRole("tab", { name: "Rescue" }));
  await keyboard.press("ArrowRight");
  await tabTo(page.getByRole("slider"));
  const first = await page.getByRole("slider").getAttribute("aria-valuenow");
  assert.notEqual(String((await planAfter(page, () => keyboard.press("ArrowLeft"))).plan.reconstruction.chosen), first);

  await tabTo(page.getByRole("combobox"));
  await keyboard.insertText("saddle");
  await keyboard.press("Enter");
  await tabTo(button(page, "Site is here"));
  assert.match((await planAfter(page, () => keyboard.press("Enter"))).plan.site.name, /Saddle/);

  await tabTo(button(page, "Add depot"));
  await keyboard.press("Enter");
  await planAfter(page, () => keyboard.press("Enter"));
  await page.getByText("Depots (10)").waitFor();
  await keyboard.press("Control+z");
  await page.getByText("Depots (9)").waitFor();
});

browserTest("the app works behind a path prefix, and asks for the token", async (page, faults) => {
  const server = await serve("serve", "sample", "--token-file", writeTemp("token.txt", "a-token-for-this-test\n"));
  const proxy = createServer((incoming, outgoing) => {
    if (!incoming.url.startsWith("/duty/")) return outgoing.writeHead(404).end();
    const onward = request(server + incoming.url.slice("/duty/".length), { method: incoming.method, headers: incoming.headers });
    onward.on("response", (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)));
    incoming.pipe(onward.on("error", () => outgoing.destroy()));
  });
  await new Promise((resolve) => proxy.listen(0, "127.0.0.1", resolve).unref());
  await page.goto(`http://127.0.0.1:${proxy.address().port}/duty/`);
  await page.getByLabel("Token").fill("wrong");
  await button(page, "Continue").click();
  await page.getByText("did not accept that token").waitFor();
  expectStatus(faults, 401);

  await page.getByLabel("Token").fill("a-token-for-this-test");
  await button(page, "Continue").click();
  await planAfter(page, () => page.getByRole("button", { name: /Under construction/ }).click());
  await page.locator(".label-village").first().waitFor();
  await button(page, "Share").click();
  assert.match(await page.locator(".message input").inputValue(), /\/duty\/#scenario=[\w-]+$/);
});

const blankTile = { contentType: "image/svg+xml", body: '<svg xmlns="http://www.w3.org/2000/svg"/>' };

browserTest("the online base map loads only when asked for", async (page) => {
  await openDemo(page);
  await page.route("https://tile.openstreetmap.org/**", (route) => route.fulfill(blankTile));
  await button(page, "Online base map (needs the internet)").click();
  await page.locator(".online .leaflet-tile-loaded").first().waitFor();
  assert.match(await page.locator(".credits").textContent(), /© OpenStreetMap contributors/);
});

browserTest("the example page draws a route, in 20 lines", async (page) => {
  const server = await serve("demo");
  const { site, depots } = (await (await fetch(`${server}v1/info`)).json()).scenario;
  const route = `${server}v1/route?from=${depots[0].location}&to=${site}&size=large`;
  const example = readFileSync(join(root, "examples/leaflet.html"), "utf8");
  assert.ok(example.trimEnd().split("\n").length <= 20);

  // The browser checks the page's hashes against the installed files.
  const { leaflet } = JSON.parse(readFileSync(join(root, "package.json"))).dependencies;
  await page.route(`https://cdn.jsdelivr.net/npm/leaflet@${leaflet}/dist/*`, (cdn) =>
    cdn.fulfill({
      path: join(root, "node_modules/leaflet/dist", cdn.request().url().split("/").at(-1)),
      headers: { "Access-Control-Allow-Origin": "*" },
    }),
  );
  await page.route("https://tile.openstreetmap.org/**", (tile) => tile.fulfill(blankTile));
  const inAndorra = /http:\/\/127\.0\.0\.1:8080\/v1\/route\?from=[\d.,]+&to=[\d.,]+&size=large/;
  assert.match(example, inAndorra);
  await page.goto(`file://${writeTemp("example.html", example.replace(inAndorra, route))}`);

  const { time_min, length_km } = (await (await fetch(route)).json()).features[0].properties;
  await page.getByText(`${time_min.toFixed(1)} min, ${length_km.toFixed(1)} km`).waitFor();
  assert.equal(await page.locator("path[stroke='#CC79A7']").count(), 1);
});
