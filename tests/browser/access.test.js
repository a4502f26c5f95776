// axe-core on every view, at a desk and on a phone.

import assert from "node:assert/strict";
import axe from "axe-core";
import { click, fill, pageTest, sees } from "./browser.js";
import { tour } from "./tour.js";

for (const viewport of [{ width: 1440, height: 900 }, { width: 360, height: 740 }]) {
  pageTest(`no serious fault, and nothing off the side, at ${viewport.width} px`, async (page) => {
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
  }, { viewport });
}
