// The rows of the benchmark that are measured in the page itself.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { instrument, keystrokes, switches } from "./in-page.js";
import { THIRTY_YEARS, caseOf, hours, output, prices } from "./inputs.js";
import { figure, median, under } from "./table.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("./table.js").Row} Row */

const BUNDLE = resolve("dist/levelize.html");

/** Twenty bids, each with 30 years of its own hours. */
function twentyBids() {
  /** @param {Float64Array} values */
  const text = (values) => values.map((value) => Math.round(value * 1000) / 1000).join(" ");
  const outputs = Array.from({ length: 20 }, (_, seed) => text(output(seed, THIRTY_YEARS)));
  return JSON.stringify(caseOf(outputs, text(prices(0, THIRTY_YEARS)), 30));
}

/** @param {Page} page @param {string} path @param {number} first */
const keystroke = async (page, path, first) => median(await page.locator(`input[data-path='${path}']`).evaluate(keystrokes, first));

/** The slowest switch, by its median over the `tours`. @param {string} work @param {Record<string, number>[]} tours */
function slowestSwitch(work, tours) {
  const medians = Object.keys(tours[0]).map((name) => ({ name, ms: median(tours.map((tour) => tour[name])) }));
  const [{ name, ms }] = medians.sort((a, b) => b.ms - a.ms);
  if (process.env.VERBOSE) console.error(work, medians);
  return { ...under(work, ms, 50), measured: `${figure(ms)} ms, the slowest of ${medians.length} (${name})` };
}

/** The time of a mark that `instrument` sets. @param {Page} page @param {string} name */
async function marked(page, name) {
  const time = await page.waitForFunction((name) => performance.getEntriesByName(name)[0]?.startTime, name, { polling: 500 });
  return Number(await time.jsonValue());
}

/** Milliseconds from choosing a file to its preview. @param {Page} page @param {string} file */
async function load(page, file) {
  await page.locator("[aria-label='Hourly output'] input[type=file]").setInputFiles(file);
  return (await marked(page, "previewed")) - (await marked(page, "chosen"));
}

/** @param {import("playwright-core").Browser} browser */
async function openPage(browser) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(instrument);
  await page.goto(pathToFileURL(BUNDLE).href);
  return { page, firstResults: await marked(page, "results") };
}

/** Keystrokes in the example's price under the index form, and then beside its cash flow. @param {Page} page */
async function furtherKeystrokes(page) {
  await page.getByLabel("Form of contract").selectOption("index");
  const indexed = await keystroke(page, "projects[0].price.values[0]", 150);
  await page.getByRole("button", { name: "Cash flow" }).click();
  const financed = await keystroke(page, "projects[0].price.values[0]", 160);
  await page.close();
  return [indexed, financed];
}

/** @returns {Promise<Row[]>} */
export async function pageRows() {
  const scratch = mkdtempSync(join(tmpdir(), "levelize-"));
  const [csv, bids] = [join(scratch, "hours.csv"), join(scratch, "bids.json")];
  const lines = [...hours(0, THIRTY_YEARS, 0, 900)].map((value, hour) => `${new Date(Date.UTC(2030, 0, 1, hour + 5)).toISOString().slice(0, 19)}Z,${value.toFixed(1)}\n`);
  writeFileSync(csv, `time,MW\n${lines.join("")}`);
  writeFileSync(bids, twentyBids());
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  try {
    const [starts, loads] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
    for (let run = 0; run < 5; run++) {
      const { page, firstResults } = await openPage(browser);
      starts.push(firstResults);
      loads.push(await load(page, csv));
      await page.close();
    }
    const [firstTours, loadedTours, typed] = [[], [], []];
    for (let run = 0; run < 3; run++) {
      const { page } = await openPage(browser);
      firstTours.push(await page.evaluate(switches));
      if (run === 0) typed.push(await keystroke(page, "projects[0].price.values[0]", 100));
      await page.close();
    }
    const [indexed, financed] = await furtherKeystrokes((await openPage(browser)).page);
    const { page } = await openPage(browser);
    await page.locator("header input[type=file]").setInputFiles(bids);
    await page.getByText('Opened "bids.json"').waitFor({ timeout: 120_000 });
    const [price, size] = [await keystroke(page, "projects[0].price.values[0]", 100), await keystroke(page, "projects[0].phases[0].mw", 1000)];
    await page.getByRole("button", { name: "Portfolios" }).click();
    const rate = await keystroke(page, "evaluation.discount_rate", 7);
    const { usedSize, embedderHeapUsedSize } = await (await page.context().newCDPSession(page)).send("Runtime.getHeapUsage");
    const memory = usedSize + embedderHeapUsedSize + (await page.evaluate(() => Reflect.get(globalThis, "memory").buffer.byteLength));
    await page.locator(".views button").first().click();
    for (let run = 0; run < 3; run++) loadedTours.push(await page.evaluate(switches));
    return [
      under("First results, from opening the file on disk", median(starts), 1000),
      under("The size of the file, gzipped", gzipSync(readFileSync(BUNDLE), { level: 9 }).length / 1e6, 1.7, "MB"),
      under("A keystroke in the example bid's price, up to the painted frame", typed[0], 16),
      under("The same under the index form, with its further charts", indexed, 16),
      under("The same with the Cash flow tab open", financed, 16),
      under("A keystroke in a price with 20 bids loaded, each with 30 years of its own hours", price, 16),
      under("The same in a bid's size, which goes through its hours again", size, 16),
      under("The same in the discount rate, with all 20 ranked", rate, 16),
      slowestSwitch("The longest that a switch of view or tab blocks the page, on a first visit", firstTours),
      slowestSwitch("The same with the 20 bids loaded", loadedTours),
      under("The page's memory with the 20 bids loaded", memory / 1e6, 300, "MB"),
      under("A 30-year hourly CSV, from choosing it to its preview", median(loads), 1000),
    ];
  } finally {
    await browser.close();
    rmSync(scratch, { recursive: true });
  }
}
