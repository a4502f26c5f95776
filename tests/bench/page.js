// The rows of the benchmark that are measured in the page itself.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ work: string, target: string, measured: string, met: boolean }} Row */

const BUNDLE = resolve("dist/levelize.html");
const THIRTY_YEARS = 262_968;

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** @param {string} work @param {number} value @param {number} limit @param {string} unit @returns {Row} */
const row = (work, value, limit, unit) => ({
  work,
  target: `under ${limit} ${unit}`,
  measured: `${value.toPrecision(3)} ${unit}`,
  met: value < limit,
});

/** Made-up hours from 0 to `top`, which differ with `seed`. @param {number} seed @param {number} top */
const hours = (seed, top) => Array.from({ length: THIRTY_YEARS }, (_, hour) => (((hour + seed) * 7919) % 1009) * (top / 1009)).map((value) => value.toFixed(1));

/** Twenty bids, each with 30 years of its own hours. */
function twentyBids() {
  /** @param {number} value */
  const track = (value) => ({ from: 2025, values: [value], escalation: 0.02 });
  /** @param {number} seed @param {number} top */
  const series = (seed, top) => ({ use: "dated", first_utc: "2030-01-01T05:00:00Z", values: hours(seed, top).join(" ") });
  const projects = Array.from({ length: 20 }, (_, index) => ({
    name: `Bid ${index + 1}`,
    zone: "Zone",
    term_years: 30,
    phases: [{ mw: 1000, start: "2030-01-01" }],
    price: track(100 + index),
    output: { hourly: { ...series(index, 900), unit: "MW" } },
    ucap: { rule: "three-year-blend", class_average: 0.176 },
  }));
  const zones = { Zone: { capacity_price: track(200), energy: { hourly: series(500, 90) } } };
  const evaluation = { discount_rate: 0.07, inflation: 0.02, base_year: 2024 };
  return JSON.stringify({ format: 1, evaluation, rec: { years: "energy", price: track(30) }, zones, projects });
}

/** Milliseconds of script and layout for a keystroke in a field. @param {Page} page @param {string} path @param {number} first */
async function keystroke(page, path, first) {
  const times = await page.locator(`input[data-path='${path}']`).evaluate(async (/** @type {HTMLInputElement} */ input, first) => {
    const results = /** @type {HTMLElement} */ (document.getElementById("results"));
    const times = [];
    for (let step = 1; step <= 41; step++) {
      const before = results.innerHTML;
      const start = performance.now();
      input.value = (first * (1 + step / 100)).toFixed(2);
      input.dispatchEvent(new Event("input", { bubbles: true }));
      // The page updates in microtasks. Waiting for a task instead would count painting too.
      for (let turn = 0; turn < 100; turn++) await undefined;
      results.getBoundingClientRect();
      times.push(performance.now() - start);
      const timed = results.innerHTML;
      await new Promise((resolve) => setTimeout(resolve, 100));
      if (timed === before || timed !== results.innerHTML) throw new Error("The page did not update while it was timed.");
    }
    return times;
  }, first);
  return median(times);
}

/** The time of a mark that `instrument` sets. @param {Page} page @param {string} name */
async function marked(page, name) {
  const time = await page.waitForFunction((name) => performance.getEntriesByName(name)[0]?.startTime, name, { polling: 500 });
  return Number(await time.jsonValue());
}

/** Runs in the page before its own scripts: keeps the wasm's memory, and marks when things first happen. */
function instrument() {
  const { instantiate } = WebAssembly;
  /** @param {WebAssembly.Module} module @param {WebAssembly.Imports} imports */
  const watched = (module, imports) =>
    instantiate(module, imports).then((made) => (Object.assign(globalThis, { memory: made.exports?.memory }), made));
  Object.assign(WebAssembly, { instantiate: watched });
  addEventListener("change", () => performance.mark("chosen"), true);
  const waiting = new Map([["results", ".chart svg"], ["previewed", "dialog .chart svg"]]);
  const observer = new MutationObserver(() => {
    for (const [name, selector] of waiting) {
      // Asking for its size makes the browser lay it out.
      if (document.querySelector(selector)?.getBoundingClientRect() && waiting.delete(name)) performance.mark(name);
    }
  });
  observer.observe(document, { childList: true, subtree: true });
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

/** @returns {Promise<Row[]>} */
export async function pageRows() {
  const scratch = mkdtempSync(join(tmpdir(), "levelize-"));
  const [csv, bids] = [join(scratch, "hours.csv"), join(scratch, "bids.json")];
  const lines = hours(0, 900).map((value, hour) => `${new Date(Date.UTC(2030, 0, 1, hour + 5)).toISOString().slice(0, 19)}Z,${value}\n`);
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
    const { page } = await openPage(browser);
    await page.locator("header input[type=file]").setInputFiles(bids);
    await page.getByText('Opened "bids.json"').waitFor({ timeout: 120_000 });
    const [price, size] = [await keystroke(page, "projects[0].price.values[0]", 100), await keystroke(page, "projects[0].phases[0].mw", 1000)];
    await page.getByRole("button", { name: "Portfolios" }).click();
    const rate = await keystroke(page, "evaluation.discount_rate", 7);
    const { usedSize, embedderHeapUsedSize } = await (await page.context().newCDPSession(page)).send("Runtime.getHeapUsage");
    const memory = usedSize + embedderHeapUsedSize + (await page.evaluate(() => Reflect.get(globalThis, "memory").buffer.byteLength));
    return [
      row("A keystroke in a bid's price, 20 hourly bids loaded", price, 16, "ms"),
      row("A keystroke in its size, which goes through its hours again", size, 16, "ms"),
      row("A keystroke in the discount rate, with all 20 ranked", rate, 16, "ms"),
      row("The page's memory with 20 bids, each with 30 years of its own hours", memory / 1e6, 300, "MB"),
      row("A 30-year hourly CSV, from choosing it to its preview", median(loads), 1000, "ms"),
      row("First results, from disk", median(starts), 1000, "ms"),
      row("The bundle, gzipped", gzipSync(readFileSync(BUNDLE), { level: 9 }).length / 1e6, 1.5, "MB"),
    ];
  } finally {
    await browser.close();
    rmSync(scratch, { recursive: true });
  }
}
