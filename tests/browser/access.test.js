// axe-core on every view, at a desk and on a phone, light and dark; and the ways past the form for a keyboard.

import assert from "node:assert/strict";
import axe from "axe-core";
import { click, fill, pageTest, sees } from "./browser.js";
import { tour } from "./tour.js";

for (const [viewport, colorScheme] of [[{ width: 1440, height: 900 }, "light"], [{ width: 360, height: 740 }, "dark"]]) {
  pageTest(`no serious fault, and nothing off the side, at ${viewport.width} px in the ${colorScheme} theme`, async (page) => {
    await page.evaluate(axe.source);
    const faults = [];
    const look = async (place) => {
      const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"] }));
      const grave = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      faults.push(...grave.map(({ id, nodes }) => `${place}: ${id} in ${nodes[0].html.slice(0, 200)}`));
      const width = await page.evaluate(() => document.documentElement.scrollWidth);
      if (width > viewport.width) faults.push(`${place}: ${width} px wide`);
    };
    await tour(page, look);
    await click(page, "New bid");
    await sees(page, "Still needed");
    await fill(page, "projects[0].term_years", "soon");
    await look("a blank bid with a fault");
    assert.deepEqual(faults, []);
  }, { viewport, colorScheme });
}

pageTest("a skip link is the first stop of the Tab key, and leaves the address alone", async (page) => {
  await sees(page, "Market inputs");
  const [address, focus] = [page.url(), () => page.evaluate(() => document.activeElement.id)];
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  assert.equal(await focus(), "results");
  await page.getByRole("link", { name: "Back to the inputs" }).press("Enter");
  assert.equal(await focus(), "inputs");
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  assert.deepEqual([await focus(), page.url()], ["results", address]);
});

pageTest("the page and its charts follow the system's dark theme, and print light", async (page) => {
  await page.locator(".chart text").first().waitFor();
  const isLight = (selector, property) =>
    page.locator(selector).first().evaluate((it, property) => {
      const pen = new OffscreenCanvas(1, 1).getContext("2d");
      pen.fillStyle = getComputedStyle(it)[property];
      pen.fillRect(0, 0, 1, 1);
      return pen.getImageData(0, 0, 1, 1).data[1] > 128;
    }, property);
  const tones = async () => [await isLight("html", "backgroundColor"), await isLight("h2", "color"), await isLight(".chart text", "fill")];
  assert.deepEqual(await tones(), [true, false, false]);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.deepEqual(await tones(), [false, true, true]);
  await page.emulateMedia({ media: "print" });
  assert.deepEqual(await tones(), [true, false, false]);
});
