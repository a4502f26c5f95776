// The steps of docs/tutorial.md, for the script that takes its screenshots and the test that checks its figures.

/** @import { Locator, Page } from "playwright-core" */

/**
 * @param {Page | Locator} view
 * @param {string} name
 */
const click = (view, name) => view.getByRole("button", { name, exact: true }).first().click();

/** Whatever is still to be computed or drawn. */
const PENDING = ".progress, .later, :is(.results, dialog) .chart:not(:has(svg))";

/**
 * Follows the tutorial up to its filing, and calls `look` with the name of each stop.
 * @param {Page} page
 * @param {{ wind: string, prices: string }} files
 * @param {(stop: string) => Promise<unknown>} look
 */
export async function follow(page, files, look) {
  /** @type {(name: string, shown: Locator) => Promise<void>} */
  const stop = async (name, shown) => {
    await shown.first().waitFor();
    await page.waitForFunction((pending) => !document.querySelector(pending), PENDING);
    await look(name);
  };
  /** @type {(view: Page | Locator, name: string, file: string) => Promise<void>} */
  const choose = async (view, name, file) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(view, name)]);
    await chooser.setFiles(file);
  };
  /** @type {(label: string, text: string) => Promise<void>} */
  const type = (label, text) => page.getByRole("textbox", { name: label }).first().fill(text);
  const [dialog, results] = [page.getByRole("dialog"), page.locator(".results")];

  await stop("example", results.locator(".chart svg"));
  await click(page, "Start a blank bid");
  await type("Size", "1200");
  await type("First delivery", "June 2033");
  await type("First-year price", "175");
  await type("Escalator", "2");

  await choose(page.getByRole("group", { name: "Hourly output" }), "Choose a file", files.wind);
  await stop("wind", dialog.getByText(/the capacity factor is/));
  await click(page, "Use this estimate");
  await stop("first", page.locator(".headline").getByText(/\$\d/));

  await choose(page, "Use my own price file", files.prices);
  await stop("prices", dialog.getByText("8,760 hours"));
  await click(page, "Use this series");
  await stop("results", page.getByRole("group", { name: "Hourly prices" }));

  await click(page, "What may I bid?");
  await type("Target LNOC", "110");
  await stop("target", results.getByText(/is the highest first-year price/));

  await click(page, "Cash flow");
  await stop("costs", results.getByText(/lowest price that pays/));
  await click(page, "Fill in public figures");
  await stop("window", results.getByText(/There is .* room/));
}
