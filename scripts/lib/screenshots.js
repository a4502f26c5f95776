// Takes the manual's screenshots of dist/levelize.html, and writes them to docs/.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { writeSamples } from "./sample-files.js";
import { follow } from "./tutorial.js";

const folder = mkdtempSync(join(tmpdir(), "levelize-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, colorScheme: "light" });
  await page.goto(pathToFileURL("dist/levelize.html").href);
  await follow(page, writeSamples(folder), async (stop) => {
    const path = `docs/images/${stop}.png`;
    await page.mouse.move(0, 0);
    if (stop === "wind" || stop === "prices") await page.getByRole("dialog").screenshot({ path });
    if (stop === "example") await page.screenshot({ path: "docs/screenshot.png" });
    if (stop === "results") await page.screenshot({ path });
    if (stop === "window") {
      const chart = page.locator("figure", { hasText: "The bid window" }).first();
      await chart.evaluate((element) => element.scrollIntoView({ block: "center" }));
      await chart.screenshot({ path });
    }
  });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
