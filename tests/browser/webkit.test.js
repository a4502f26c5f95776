// The page in WebKit: from disk, hosted and framed.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { BUNDLE, BUNDLE_URL, at, dollars, eventually, expected, needs, run, serve, worked, write } from "./browser.js";
import { NO_WORKERS, ON_HOSTS_MARKET, flatAtCoast, serveSite } from "./site.js";
import { webkit } from "./webkit.js";

const OPEN = "header input[type=file]";
const textOf = (page, selector) => page.evaluate((selector) => document.querySelector(selector).innerText, selector);
const sees = (page, words, selector = "body") => eventually(async () => assert.match(await textOf(page, selector), words));
const headlineIs = (page, figure) => eventually(async () => assert.equal(await textOf(page, ".headline strong"), figure));

async function opensAndImports(page) {
  await page.type("[aria-label='Hourly output'] input[type=file]", worked("synthetic-wind-2023.csv"));
  await sees(page, /8,760/, "dialog");
  await page.click("Cancel");
  await page.type(OPEN, worked("flat.toml"));
  await headlineIs(page, dollars(expected("flat").projects[0].lnoc_nominal));
}

test("in WebKit, the file on disk imports a series and opens a case", needs("WEBKIT_DRIVER"), async (t) => {
  const page = await webkit(t);
  await page.goto(BUNDLE_URL);
  await opensAndImports(page);
});

test("in WebKit, so does the hosted page, with or without workers", needs("WEBKIT_DRIVER"), async (t) => {
  const page = await webkit(t);
  for (const headers of [{}, { "content-security-policy": NO_WORKERS }]) {
    await page.goto((await serve(t, { "/": readFileSync(BUNDLE) }, headers)).origin);
    await opensAndImports(page);
  }
});

test("in WebKit, a frame takes the host's inputs, and gives the case out when downloads are blocked", needs("WEBKIT_DRIVER"), async (t) => {
  const page = await webkit(t);
  const { site } = await serveSite(t, { policy: (product) => `frame-src ${product}` });
  await page.goto(site.origin);
  await page.enterFrame();
  await sees(page, /Example Procurement Office/);
  await page.type(OPEN, flatAtCoast());
  await page.click("Close");
  await headlineIs(page, ON_HOSTS_MARKET);
  // The bid of $100 becomes one of $1,000.
  await page.type(at("projects[0].price.values[0]"), "0");
  await headlineIs(page, "$931.67");
  await page.click("Save");
  await page.click("No file? Copy the case");
  const text = await eventually(() => page.evaluate(() => document.querySelector("dialog textarea").value));
  assert.equal(dollars(run(write("copied.toml", text)).projects[0].lnoc_nominal), "$931.67");
  await sees(page, /Not saved/, "header");
});
