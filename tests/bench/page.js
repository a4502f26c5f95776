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
const PRICE = "projects[0].price.values[0]";

/** Twenty bids, each with 30 years of its own hours. */
function twentyBids() {
  /** @param {Float64Array} values */
  const text = (values) => values.map((value) => Math.round(value * 1000) / 1000).join(" ");
  const outputs = Array.from({ length: 20 }, (_, seed) => text(output(seed, THIRTY_YEARS)));
  return JSON.stringify(caseOf(outputs, text(prices(0, THIRTY_YEARS)), 30));
}

/** As a user does, it starts to type only once the view is whole. @param {Page} page @param {string} path @param {number} first */
async function typeIn(page, path, first) {
  await page.locator(".later").first().waitFor({ state: "detached" });
  await page.waitForTimeout(1000);
  return page.locator(`input[data-path='${path}']`).evaluate(keystrokes, first);
}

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

/**
 * @template T
 * @param {import("playwright-core").Browser} browser @param {(page: Page) => Promise<T>} use
 */
async function inFreshTab(browser, use) {
  const { page } = await openPage(browser);
  return use(page).finally(() => page.close());
}

/** Keystrokes in the example's price: as it is, under the index form, and beside its cash flow. @param {Page} page */
async function typeInExample(page) {
  const plain = await typeIn(page, PRICE, 100);
  await page.getByLabel("Form of contract").selectOption("index");
  const indexed = await typeIn(page, PRICE, 150);
  await page.getByRole("button", { name: "Cash flow" }).click();
  return [plain, indexed, await typeIn(page, PRICE, 160)];
}

/** Opens the twenty bids, and types in a price, a size and the discount rate. @param {Page} page @param {string} bids */
async function typeInBids(page, bids) {
  await page.locator("header input[type=file]").setInputFiles(bids);
  await page.getByText('Opened "bids.json"').waitFor({ timeout: 120_000 });
  const [price, size] = [await typeIn(page, PRICE, 100), await typeIn(page, "projects[0].phases[0].mw", 1000)];
  await page.getByRole("button", { name: "Portfolios" }).click();
  return [price, size, await typeIn(page, "evaluation.discount_rate", 7)];
}

/** In bytes. @param {Page} page */
async function memoryOf(page) {
  const { usedSize, embedderHeapUsedSize } = await (await page.context().newCDPSession(page)).send("Runtime.getHeapUsage");
  return usedSize + embedderHeapUsedSize + (await page.evaluate(() => Reflect.get(globalThis, "memory").buffer.byteLength));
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
    const [firstTours, loadedTours, typed, memories] = [[], [], [], []];
    // Rounds spread each row over the run, so that a busy moment cannot decide it.
    for (let round = 0; round < 3; round++) {
      firstTours.push(await inFreshTab(browser, (page) => page.evaluate(switches)));
      const inExample = await inFreshTab(browser, typeInExample);
      await inFreshTab(browser, async (page) => {
        typed.push([...inExample, ...(await typeInBids(page, bids))]);
        memories.push(await memoryOf(page));
        await page.locator(".views button").first().click();
        await page.locator(".tabs").waitFor();
        loadedTours.push(await page.evaluate(switches));
      });
    }
    const [plain, indexed, financed, price, size, rate] = typed[0].map((_, row) => median(typed.flatMap((round) => round[row])));
    return [
      under("First results, from opening the file on disk", median(starts), 1000),
      under("The size of the file, gzipped", gzipSync(readFileSync(BUNDLE), { level: 9 }).length / 1e6, 1.7, "MB"),
      under("A keystroke in the example bid's price, up to the painted frame", plain, 16),
      under("The same under the index form, with its further charts", indexed, 16),
      under("The same with the Cash flow tab open", financed, 16),
      under("A keystroke in a price with 20 bids loaded, each with 30 years of its own hours", price, 16),
      under("The same in a bid's size, which goes through its hours again", size, 16),
      under("The same in the discount rate, with all 20 ranked", rate, 16),
      slowestSwitch("The longest that a switch of view or tab blocks the page, on a first visit", firstTours),
      slowestSwitch("The same with the 20 bids loaded", loadedTours),
      under("The page's memory with the 20 bids loaded", Math.max(...memories) / 1e6, 300, "MB"),
      under("A 30-year hourly CSV, from choosing it to its preview", median(loads), 1000),
    ];
  } finally {
    await browser.close();
    rmSync(scratch, { recursive: true });
  }
}
