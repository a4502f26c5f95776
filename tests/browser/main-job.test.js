// From two files and a blank form to an LNOC, in every way that the product promises.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { BUNDLE, BUNDLE_URL, at, button, click, control, dollars, download, drop, eventually, fill, headlineIs, needs, needsShared, open, pageTest, run, serve } from "./browser.js";
import { AT_ALDENE, SOUTH } from "./jobs.js";

/** These bids have the rates of 2018, and prices of their own. */
const MARKETS = ["New Jersey 2018 solicitation", "My own inputs, starting with no prices"];

async function enter(page, job) {
  await click(page, "Start a blank bid");
  for (const label of MARKETS) await page.getByLabel("Market inputs", { exact: true }).selectOption({ label });
  await drop(page, "main", job.output, job.prices);
  for (const what of [/^Output of/, /^Energy prices at/]) {
    await click(page, what);
    await click(page, "Use this series");
  }
  for (const [path, text, list] of job.fields) {
    if (list) await click(page.locator(list), "Add a year");
    await fill(page, path, text);
  }
  if (job === SOUTH) await page.locator(at("rec.years")).selectOption("calendar");
  else await control(page, "Round to cents").check();
  await headlineIs(page, ...job.figures);
}

pageTest("a real bid, from the single file with the network off", (page) => enter(page, AT_ALDENE), needsShared);

pageTest("a saved bid opens alone, in the page and in the command", async (page) => {
  await enter(page, SOUTH);
  const saved = await download(page, "Save");
  assert.equal(dollars(run(saved).projects[0].lnoc_nominal), SOUTH.figures[0]);
  await page.reload();
  await open(page, saved);
  await headlineIs(page, ...SOUTH.figures);
  assert.equal(readFileSync(await download(page, "Save"), "utf8"), readFileSync(saved, "utf8"));
});

pageTest(
  "hosted under a sub-path, the page saves itself without the bid, and the copy works offline",
  async (page, t) => {
    const bundle = readFileSync(BUNDLE);
    const { origin, requests } = await serve(t, { "/tools/orec/": bundle });
    await page.goto(`${origin}/tools/orec/`);
    await enter(page, SOUTH);
    const copy = await download(page, "Save for offline use");
    assert.ok(readFileSync(copy).equals(bundle), "the saved product differs from the bundle");
    assert.deepEqual(requests, ["/tools/orec/"]);

    await page.context().setOffline(true);
    const offline = await page.context().newPage();
    await offline.goto(pathToFileURL(copy).href);
    await enter(offline, SOUTH);
  },
  { url: null },
);

pageTest(
  "at 360 px, with nothing off the side",
  async (page) => {
    await enter(page, SOUTH);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    await click(page, /See results/);
    const { y } = await page.locator(".headline").boundingBox();
    assert.ok(y >= 0 && y < 100, `the headline is at ${y} px`);
  },
  { viewport: { width: 360, height: 740 } },
);

pageTest("by keyboard alone", async (page) => {
  const { keyboard } = page;
  async function reach(locator) {
    const target = await locator.elementHandle();
    const side = () =>
      target.evaluate((target) => {
        if (target === document.activeElement) return "";
        return target.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING ? "Shift+Tab" : "Tab";
      });
    for (let presses = 0, key; (key = await side()); presses++) {
      assert.ok(presses < 120, `the Tab key does not reach ${locator}`);
      await keyboard.press(key);
    }
  }
  const press = (locator) => reach(locator).then(() => keyboard.press("Enter"));

  await press(button(page, "Start a blank bid"));
  await page.locator(".phases :focus").waitFor();
  await reach(page.getByLabel("Market inputs", { exact: true }));
  for (const key of ["Home", "End"]) await keyboard.press(key);
  for (const [group, file] of [["Hourly output", SOUTH.output], ["Hourly prices", SOUTH.prices]]) {
    const chooser = page.waitForEvent("filechooser");
    await press(button(page.getByRole("group", { name: group }), "Choose a file"));
    await (await chooser).setFiles(file);
    await press(button(page, "Use this series").and(page.locator(":enabled")));
    await page.getByRole("dialog").waitFor({ state: "hidden" });
  }
  for (const [path, text, list] of SOUTH.fields) {
    if (list) await press(button(page.locator(list), "Add a year"));
    await reach(page.locator(at(path)));
    await keyboard.press("ControlOrMeta+A");
    await keyboard.type(text);
  }
  await reach(page.locator(at("rec.years")));
  await keyboard.type("C");
  await headlineIs(page, ...SOUTH.figures);
});

test("in Firefox", needs("FIREFOX"), async (t) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, timeout: 120_000 });
  t.after(() => firefox.close());
  const page = await firefox.newPage();
  await page.setViewport({ width: 1440, height: 900 });
  await page.goto(BUNDLE_URL);
  const press = (words, within = "") => page.locator(`${within} button:enabled::-p-text(${words})`).click();

  await press("Start a blank bid");
  await page.waitForSelector(".phases :focus");
  const markets = await page.waitForSelector("select:has(option[value='-'])");
  for (const value of [MARKETS[0], "-"]) await markets.select(value);
  for (const [group, file] of [["Hourly output", SOUTH.output], ["Hourly prices", SOUTH.prices]]) {
    await page.waitForSelector("[aria-label='Hourly prices']");
    await (await page.$(`[aria-label='${group}'] input[type=file]`)).uploadFile(file);
    await press("Use this series");
    await page.waitForSelector("dialog[open]", { hidden: true });
  }
  for (const [path, text, list] of SOUTH.fields) {
    if (list) await press("Add a year", list);
    await (await page.waitForSelector(at(path))).evaluate((input) => (input.focus(), input.select()));
    await page.keyboard.type(text);
  }
  await page.select(at("rec.years"), "calendar");
  const figures = () => page.$$eval(".headline strong", (all) => all.slice(0, 2).map((it) => it.textContent));
  await eventually(async () => assert.deepEqual(await figures(), SOUTH.figures));
});
