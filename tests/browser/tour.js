// A walk through every view, import and export.

import { button, choose, click, download, drop, sees, worked } from "./browser.js";

async function settle(page) {
  await page.locator(".progress").first().waitFor({ state: "detached" });
  await page.waitForFunction(() => !document.querySelector(".later, .guarded.stale, .chart:not(:has(svg)), .report .primary:disabled"));
}

async function unfoldAll(page) {
  await page.evaluate(() => document.querySelectorAll("main details").forEach((fold) => (fold.open = true)));
}

/** Calls `look` with the name of each place, once it has settled. */
export async function tour(page, look) {
  const stop = async (name) => {
    await settle(page);
    await unfoldAll(page);
    await settle(page);
    await look(name);
  };
  for (const name of ["What may I bid?", "Cash flow", "What matters?", "How sure?", "Compare forms", "Valuations", "Ratepayers", "Results", "Portfolios", "Report", "Contract curves", "Capacity market", "Offer floor", "Bid"]) {
    await click(page, name);
    await stop(name);
  }
  for (const name of [/^Nominal LNOC/, "How to check", "Examples", "SHA-256 of this case"]) {
    await click(page, name);
    await button(page, "Close").waitFor();
    await stop(String(name));
    await click(page, "Close");
  }
  for (const name of [/^SVG of/, /^CSV of/, /^Blank template/, "Workbook", "Save for offline use"]) await download(page, name);
  await click(page, /^Copy .*by year/);

  await drop(page, "main", worked("synthetic-prices-2023.csv"));
  await click(page, /^Energy prices at/);
  await sees(page.getByRole("dialog"), "8,760 hours");
  await stop("a preview");
  await click(page, "Use this series");
  await choose(page, "Open", await download(page, "Save"));
  await sees(page, /^Opened|is not complete/);
}
